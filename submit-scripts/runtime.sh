# shellcheck shell=bash disable=SC2034,SC2154
# Finds Java, covey.jar and the embedded Spark. In a checkout it builds them when they are missing or
# out of date; a release archive brings them in lib/. The caller sets $root and defines fail.

if [ -f "$root/pom.xml" ]; then
  released=
  target=$root/jobs/target
  sparks=$root/runtime/target
else
  released=yes
  target=$root/lib
  sparks=$root/lib
fi
jar=$target/covey.jar
vector=--add-modules=jdk.incubator.vector

# Sets $options to those in one of conf's files.
read_options() {
  local line
  options=()
  while read -r line; do
    [[ $line != -* ]] || options+=("$line")
  done <"$root/conf/$1.options"
}

# Sets $jvm, the command that starts a JVM fit for Spark, and $java_major.
find_java() {
  local java=${JAVA_HOME:+$JAVA_HOME/bin/}java option has_vector=yes
  command -v "$java" >/dev/null || fail 1 "Java was not found. Install Java 17 or later, or set JAVA_HOME."
  java_version=$("$java" -fullversion 2>&1 | sed -n 's/.* version "\(.*\)".*/\1/p')
  java_major=${java_version%%[!0-9]*}
  [ "${java_major:-0}" -ge 17 ] || fail 1 "Covey needs Java 17 or later, and $java is $java_version. Set JAVA_HOME."
  # A trimmed JRE may lack the module, and then would not start.
  [ -z "$released" ] || [[ $("$java" --list-modules 2>&1) == *jdk.incubator.vector* ]] || has_vector=
  jvm=("$java" -XX:+UseParallelGC -Xlog:disable "-Dlog4j2.configurationFile=$root/conf/log4j2.properties")
  read_options jvm
  for option in "${options[@]}"; do
    # Java 24 has no such package, and would warn of it.
    [[ $java_major -lt 24 || $option != */sun.security.action=* ]] || continue
    [[ $option == "$vector" && -z $has_vector ]] || jvm+=("$option")
  done
  [ "$java_major" -lt 24 ] || jvm+=(--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED)
}

# Sets $spark_jars, if they have been fetched. Spark 3.5 does not run on newer Javas.
find_spark() {
  local candidate
  spark_jars=
  for candidate in "$sparks"/spark-*/jars; do
    [ -d "$candidate" ] || continue
    case ${candidate##*/spark-} in
      3.*) [ "$java_major" -ge 21 ] || spark_jars=$candidate ;;
      *) [[ $java_major -lt 21 && -z $released ]] || spark_jars=$candidate ;;
    esac
  done
}

is_built() {
  find_spark
  [ -f "$jar" ] && [ -n "$spark_jars" ] && [ ! -e "$target/building" ] &&
    [ -z "$(find "$root"/{core,jobs}/src/main "$root"/{,core/,jobs/,runtime/}pom.xml -newer "$jar" -print -quit)" ]
}

# Runs a function while no other launcher of this checkout does.
exclusively() {
  mkdir -p "$target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    "$1"
  ) 9>"$target/launcher.lock"
}

build() {
  is_built && return
  command -v mvn >/dev/null || fail 1 "The first run builds Covey, which needs Maven. Install it (mvn)."
  echo "Building Covey. This happens once, and fetches Spark if Maven does not have it yet." >&2
  touch "$target/building"
  (cd "$root" && mvn -B -Dquick -pl core,jobs,runtime package) >"$target/build.log" 2>&1 </dev/null || {
    grep -m 20 ERROR "$target/build.log" >&2
    fail 1 "The build failed. Its log is $target/build.log."
  }
  rm "$target/building"
}

# Sets $class_path.
ensure_built() {
  if [ -z "$released" ] && ! is_built; then
    exclusively build
  fi
  find_spark
  [ -n "$spark_jars" ] ||
    fail 1 "The Spark in $sparks does not run on Java $java_major. Set JAVA_HOME to a Java 17, or use the archive for Spark 4."
  # Listed one by one, because the class archive only matches a fixed order. The connectors for Delta
  # and Iceberg lie apart, since a cluster has its own or none.
  class_path=$jar$(LC_ALL=C && printf ':%s' "$spark_jars"/*.jar "${spark_jars%/jars}"/lakes/*.jar)
}

# Whether the class archive is newer than every jar, and so the quick jar too.
is_recorded() {
  local file
  for file in "$jar" "$spark_jars" "$spark_jars"/*.jar; do
    [ "$archive" -nt "$file" ] || return 1
  done
}

record_classes() {
  is_recorded && return
  local scratch
  scratch=$(mktemp -d)
  echo "Recording Spark's classes for a quicker start. This happens once." >&2
  rm -f "$quick_jar"
  if "${jvm[@]}" -XX:TieredStopAtLevel=1 -cp "$class_path" dev.covey.internal.cli.launch.QuickJar "$quick_jar.part" \
    >"$target/recording.log" 2>&1 </dev/null; then
    mv "$quick_jar.part" "$quick_jar"
  else
    echo "The quick jar could not be written, so runs start more slowly. The log is $target/recording.log." >&2
  fi
  "${jvm[@]}" -XX:+UnlockDiagnosticVMOptions "-XX:CompilerDirectivesFile=$root/conf/compiler.json" \
    -XX:ArchiveClassesAtExit="$scratch/classes.jsa" -cp "$quick_jar:$class_path" \
    dev.covey.internal.cli.launch.Rehearsal "$scratch" 2>>"$target/recording.log" >/dev/null </dev/null ||
    echo "The recording is incomplete, so runs start more slowly. Its log is $target/recording.log." >&2
  # An empty archive is ignored by the JVM, and keeps a failure from being retried on every run.
  touch "$scratch/classes.jsa"
  mv -f "$scratch/classes.jsa" "$archive.part"
  mv -f "$archive.part" "$archive"
  rm -rf "$scratch"
}

# Sets $archive, a class-data archive that spares the JVM from parsing Spark's classes, and puts the
# quick jar that it was recorded with on $class_path.
ensure_class_archive() {
  archive=$target/classes-$java_version.jsa
  quick_jar=$target/classes-$java_version.jar
  if ! is_recorded && [ -w "$target" ]; then
    exclusively record_classes
  fi
  if is_recorded; then
    class_path=$quick_jar:$class_path
  fi
}
