#!/bin/sh
# Runs each job of a manifest as one task of a Slurm job array, then seals the bundle in a dependent job.
# Usage: batch.sh MANIFEST DIR [SBATCH OPTION...]
# Prints the id of the last job. Run it outside DIR, since the logs go to the current folder.
set -eu
[ $# -ge 2 ] || { echo "usage: $0 MANIFEST DIR [SBATCH OPTION...]" >&2; exit 2; }
manifest=$(realpath -e -s -- "$1") bundle=$(realpath -m -- "$2") script=$(dirname -- "$0")/batch.sbatch
shift 2

jobs=$(gordan batch "$manifest" --list)
count=$(printf '%s\n' "$jobs" | grep -c '')
array=$(sbatch --parsable "$@" --array="1-$count" --output=gordan-batch-%A-%a.log "$script" "$manifest" "$bundle")
# The last task to finish seals the bundle, unless a network file system hides the others' files from it.
sbatch --parsable "$@" --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
    --output=gordan-batch-%j.log "$script" "$manifest" "$bundle"
