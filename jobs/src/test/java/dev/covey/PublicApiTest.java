package dev.covey;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the public API to the list of what has been promised. */
class PublicApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/public-api.txt");
  private static final Path FOUND = Path.of("target/public-api.txt");
  private static final List<String> SURFACE =
      ArchitectureTest.PRODUCT.stream()
          .filter(type -> !type.getPackageName().contains(".internal"))
          .<Class<?>>map(JavaClass::reflect)
          .filter(type -> isVisible(type.getModifiers()))
          .sorted(Comparator.comparing(Class::getName))
          .flatMap(PublicApiTest::declarations)
          .toList();

  @Test
  void nothingIsRemovedAndNothingIsAddedUnlisted() throws IOException {
    Files.write(FOUND, SURFACE);
    List<String> promised = Files.readAllLines(PROMISED);
    assertThat(promised.stream().filter(line -> !SURFACE.contains(line)))
        .as("Removed or changed, which breaks callers")
        .isEmpty();
    assertThat(SURFACE.stream().filter(line -> !promised.contains(line)))
        .as("New. To promise it, copy %s over %s", FOUND, PROMISED)
        .isEmpty();
  }

  @Test
  void noInternalTypeShows() {
    assertThat(SURFACE).isNotEmpty().noneMatch(line -> line.contains(".internal."));
  }

  private static Stream<String> declarations(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .filter(parent -> parent != Object.class)
            .map(Type::getTypeName)
            .map(name -> "is a " + name);
    Stream<String> members =
        Stream.of(
                visible(type.getDeclaredFields()).map(field -> field.toGenericString()),
                visible(type.getDeclaredConstructors()).map(maker -> maker.toGenericString()),
                visible(type.getDeclaredMethods()).map(method -> method.toGenericString()))
            .flatMap(Stream::sorted);
    return Stream.of(Stream.of(type.toGenericString()), supertypes, members)
        .flatMap(lines -> lines)
        .map(line -> line.replace(type.getName() + ".", ""))
        .map(
            line -> line.replaceAll("(java\\.lang|java\\.util|dev\\.covey\\.core)\\.(?=[A-Z])", ""))
        .map(line -> type.getSimpleName() + ": " + line);
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
