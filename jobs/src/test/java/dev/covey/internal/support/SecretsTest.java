package dev.covey.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ftp://ann:pw@host/a.csv | ftp://ann:***@host/a.csv",
        "s3a://KEYID:ab/cd+ef@bucket/a | s3a://KEYID:***@bucket/a",
        "sftp://ann:p@ss@host/a@b | sftp://ann:***@host/a@b",
        "https://abcdef@host/a | https://***@host/a",
        "https://host/a?sv=2020&sig=abc%2F&se=1 | https://host/a?sv=2020&sig=***&se=1",
        "https://host/a?X-Amz-Signature=abc | https://host/a?X-Amz-Signature=***",
        "jdbc:x://host;password=abc;user=ann | jdbc:x://host;password=***;user=ann",
        "--conf=spark.hadoop.fs.s3a.secret.key=a&b | --conf=spark.hadoop.fs.s3a.secret.key=***",
        "fs.azure.account.key.acme.net=abc== | fs.azure.account.key.acme.net=***"
      })
  void masksWhatHasTheShapeOfASecret(String text, String masked) {
    assertThat(Secrets.redact("in " + text + " there")).isEqualTo("in " + masked + " there");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdfs://namenode:8020/mail/ann@example.org.csv",
        "abfss://container@account.dfs.core.windows.net/a",
        "tokens=2,password_age=0.5",
        "/data/token=7/part-0",
        "spark://master:7077 was asked by ann@example.org"
      })
  void leavesOtherTextAlone(String text) {
    assertThat(Secrets.redact(text)).isEqualTo(text);
  }

  @Test
  void masksAGivenSecretInAnySurroundings() {
    Secrets.remember("ftp://ann:first-hush@host/a");
    Secrets.remember("spark.ssl.keyPassword", "second hush");
    Secrets.remember("spark.hadoop.fs.s3a.aws.credentials.provider", "org.example.Provider");
    assertThat(
            Secrets.redact("No host ann:first-hush@host for <second hush> in org.example.Provider"))
        .isEqualTo("No host ann:***@host for <***> in org.example.Provider");
  }
}
