# shellcheck shell=bash disable=SC2034,SC2154
# Sorts a command line into Covey's own words and Spark's.

# Sets $covey_words and $spark_words, and what the launcher itself must know of them.
sort_options() {
  covey_words=() spark_words=() settings=() driver_options=()
  master='' deploy_mode='' memory='' driver_class_path='' properties_file='' submit_only=''
  job_file='' output='' only_asks=''
  local flag value
  while [ $# -gt 0 ]; do
    flag=${1%%=*}
    [[ $1 == *=* ]] && value=${1#*=} || value=${2:-}
    case $flag in
      --master | --deploy-mode | --conf | --name | --jars | --packages | --exclude-packages | \
        --repositories | --files | --archives | --properties-file | --driver-memory | \
        --driver-java-options | --driver-library-path | --driver-class-path | --driver-cores | \
        --executor-memory | --executor-cores | --total-executor-cores | --num-executors | \
        --proxy-user | --principal | --keytab | --queue)
        [[ -n $value && $value != --* ]] || [[ $flag == --driver-java-options && -n $value ]] ||
          fail 2 "$flag needs a value."
        [[ $1 == *=* ]] || shift
        spark_words+=("$flag" "$value")
        note_spark_option "$flag" "$value"
        ;;
      --supervise)
        spark_words+=("$1")
        submit_only=$1
        ;;
      *)
        covey_words+=("$1")
        case $flag in
          --config) job_file=yes ;;
          --output) output=$value ;;
          --help | -h | --version | -V) only_asks=yes ;;
        esac
        ;;
    esac
    shift
  done
}

note_spark_option() {
  local options
  case $1=$2 in
    --master=* | --conf=spark.master=*) master=${2#spark.master=} ;;
    --deploy-mode=* | --conf=spark.submit.deployMode=*) deploy_mode=${2#spark.submit.deployMode=} ;;
    --driver-memory=* | --conf=spark.driver.memory=*) memory=${2#spark.driver.memory=} ;;
    --driver-class-path=* | --conf=spark.driver.extraClassPath=*)
      driver_class_path=${2#spark.driver.extraClassPath=}
      ;;
    --driver-java-options=* | --conf=spark.driver.extraJavaOptions=*)
      read -r -a options <<<"${2#spark.driver.extraJavaOptions=}"
      driver_options=(${options[@]+"${options[@]}"})
      ;;
    --conf=*=*) settings+=("-D$2") ;;
    --conf=*) fail 2 "--conf takes key=value, such as --conf spark.local.dir=/scratch." ;;
    --properties-file=*) properties_file=$2 submit_only=$1 ;;
    *) submit_only=$1 ;;
  esac
}

# Job files are read here, because they may name the master, and because a driver on another
# machine has neither the files nor this environment.
expand_job_files() {
  local word words=() listing status=0
  listing=$(mktemp)
  (launch "${jvm[@]}" -XX:TieredStopAtLevel=1 -cp "$class_path" \
    dev.covey.internal.cli.launch.JobFileWords "${covey_words[@]}") >"$listing" || status=$?
  while IFS= read -r -d '' word; do words+=("$word"); done <"$listing"
  rm "$listing"
  [ "$status" = 0 ] || exit "$status"
  sort_options "${words[@]}" ${spark_words[@]+"${spark_words[@]}"}
}

check_options() {
  [ -n "$master" ] || [ -z "$submit_only" ] ||
    fail 2 "$submit_only is an option of spark-submit. Add --master, such as --master 'local[*]'."
  [ -z "$memory" ] || [[ $memory =~ ^[0-9]+[kKmMgGtT][bB]?$ ]] ||
    fail 2 "--driver-memory cannot be '$memory'. Give a size such as 4g or 512m."
  case $master in
    '' | local | local\[*\] | local-cluster\[*\] | spark://?* | yarn | k8s://?*) ;;
    *) fail 2 "--master must be 'local[N]', spark://HOST:PORT, yarn or k8s://URL." ;;
  esac
  case $deploy_mode in
    '' | client) ;;
    cluster)
      [[ -n $master && $master != local* ]] ||
        fail 2 "--deploy-mode cluster needs a cluster. Add --master, such as --master yarn."
      ;;
    *) fail 2 "--deploy-mode must be client or cluster, not '$deploy_mode'." ;;
  esac
}
