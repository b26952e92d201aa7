#!/bin/sh
# Verifies one certificate as a Slurm job array, then collects the receipts in a dependent job.
# Usage: verify.sh CERTIFICATE PARTS [SBATCH OPTION...]
# Prints the id of the last job, whose log holds the theorem.
set -eu
[ $# -ge 2 ] || { echo "usage: $0 CERTIFICATE PARTS [SBATCH OPTION...]" >&2; exit 2; }
certificate=$(realpath -e -- "$1") parts=$2 here=$(dirname -- "$0")
shift 2

# A new folder, so that no receipt of an earlier run can stand in for a part that fails now.
receipts=$(mktemp -d "$PWD/receipts.XXXXXX")
array=$(sbatch --parsable "$@" --array="1-$parts" "$here/verify-part.sbatch" "$certificate" "$parts" "$receipts")
sbatch --parsable "$@" --dependency="afterany:${array%%;*}" "$here/verify-collect.sbatch" "$certificate" "$receipts"
