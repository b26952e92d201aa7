#!/bin/sh
#SBATCH --job-name=gordan-batch
# Arguments: MANIFEST DIR. A task of an array runs its own job, and any other run whatever is unfinished.
exec gordan batch "$1" -o "$2" ${SLURM_ARRAY_TASK_ID:+--job "$SLURM_ARRAY_TASK_ID"} \
    --threads "${SLURM_CPUS_PER_TASK:-1}"
