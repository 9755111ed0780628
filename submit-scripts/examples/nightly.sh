#!/usr/bin/env bash
# Runs conf/nightly.properties into a directory for each date, starting from the last finished run
# so that clusters keep their numbers. Its arguments go on to covey.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

export RUN_DATE=${RUN_DATE:-$(date +%F)}
export COVEY_RESULTS=${COVEY_RESULTS:-$root/out}
export COVEY_INPUT=${COVEY_INPUT:-$root/examples/usarrests.csv}

# This finds local results. For others, set PREVIOUS_RUN yourself.
if [ -z "${PREVIOUS_RUN:-}" ]; then
  for marker in "$COVEY_RESULTS"/????-??-??/_SUCCESS; do
    run=${marker%/_SUCCESS}
    if [ -f "$marker" ] && [[ ${run##*/} < $RUN_DATE ]]; then
      export PREVIOUS_RUN=$run
    fi
  done
fi

exec "$root/submit-scripts/covey" kmeans --config "$root/conf/nightly.properties" "$@"
