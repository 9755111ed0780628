# shellcheck shell=bash disable=SC2154
# Runs Covey through spark-submit.

# Sets $spark_submit: the cluster's own if there is one, or else the embedded Spark's.
find_spark_submit() {
  if [ -x "${SPARK_HOME:-}/bin/spark-submit" ]; then
    spark_submit=("$SPARK_HOME/bin/spark-submit")
  elif command -v spark-submit >/dev/null; then
    spark_submit=(spark-submit)
  elif [[ $master == local || $master == local\[* || $master == spark://* ]]; then
    spark_submit=("${jvm[@]}" "${driver[@]}" -cp "$spark_jars/*${driver_class_path:+:$driver_class_path}"
      org.apache.spark.deploy.SparkSubmit)
  else
    fail 2 "This --master needs the cluster's own spark-submit. Set SPARK_HOME, or put it on the PATH."
  fi
}

# Prints what the operator's spark-defaults.conf gives a setting.
spark_default() {
  local file=${properties_file:-${SPARK_CONF_DIR:-${SPARK_HOME:-}/conf}/spark-defaults.conf}
  [ ! -r "$file" ] || sed -n "s/^[[:space:]]*$1[[:space:]=:]\{1,\}//p" "$file" | tail -n 1
}

# Prints the setting that adds JVM options for the driver or the executors. Spark puts these before
# any extraJavaOptions, so the user's own stay in force.
java_options() {
  local key=spark.$1.defaultJavaOptions
  echo "$key=$2 $(spark_default "$key")"
}

submit() {
  find_spark_submit
  [ -n "$deploy_mode" ] || deploy_mode=$(spark_default spark.submit.deployMode)
  local fast="$vector ${kernel[*]}"
  local here="$fast -Dcovey.terminal=$terminal"
  [[ " ${covey_words[*]:-} " == *' --verbose'[\ =]* ]] ||
    here+=" \"-Dlog4j2.configurationFile=$root/conf/log4j2.properties\""
  spark_words=(--conf "$(java_options executor "$fast")" "${spark_words[@]}")
  if [ "$deploy_mode" = cluster ] && [[ $master != local* ]]; then
    submit_driver "$here" "$fast"
  fi
  launch "${spark_submit[@]}" --conf "$(java_options driver "$here")" "${spark_words[@]}" \
    "${COVEY_JAR:-$jar}" ${covey_words[@]+"${covey_words[@]}"}
}

# In cluster mode, spark-submit may exit with 0 after a failed run, and never shows what the driver
# printed. So the driver leaves a receipt beside the output, and a second JVM collects it.
submit_driver() {
  [ -n "$output" ] || fail 2 "--output is missing. Name a directory that the whole cluster can reach."
  local ticket status=0 worker=()
  # A standalone worker gives a driver neither defaultJavaOptions nor the modules that Spark needs.
  [[ $master != spark://* ]] || worker=(--driver-java-options
    "$(grep -h '^-' "$root"/conf/{jvm,kernel}.options | tr '\n' ' ')${driver_options[*]:-$(spark_default spark.driver.extraJavaOptions)}")
  ticket=$(date +%s)-$$-$RANDOM$RANDOM
  (launch "${spark_submit[@]}" --conf "$(java_options driver "$2")" \
    --conf spark.standalone.submit.waitAppCompletion=true --conf spark.master.rest.enabled=false \
    "${spark_words[@]}" ${worker[@]+"${worker[@]}"} --class dev.covey.internal.cli.launch.ClusterDriver \
    "${COVEY_JAR:-$jar}" "$output" "$ticket" "${covey_words[@]}") >&2 || status=$?
  launch "${spark_submit[@]}" "${spark_words[@]}" --conf "$(java_options driver "$1")" \
    --master local --deploy-mode client --driver-memory 512m \
    --class dev.covey.internal.cli.launch.Receipt "$jar" "$output" "$ticket" "$status"
}
