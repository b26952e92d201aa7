#!/bin/sh
#SBATCH --job-name=gordan-collect
#SBATCH --output=gordan-collect-%j.log
# Arguments: CERTIFICATE RECEIPTS
exec gordan-verify "$1" --collect "$2"/*.receipt
