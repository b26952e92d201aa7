#!/bin/sh
#SBATCH --job-name=gordan-verify
#SBATCH --output=gordan-verify-%A-%a.log
# Arguments: CERTIFICATE PARTS RECEIPTS
exec gordan-verify "$1" --shard "$SLURM_ARRAY_TASK_ID/$2" --receipt "$3/$SLURM_ARRAY_TASK_ID.receipt" \
    --threads "${SLURM_CPUS_PER_TASK:-1}"
