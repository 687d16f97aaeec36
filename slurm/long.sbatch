#!/bin/bash
# A run longer than the queue allows: it checkpoints, and requeues itself whenever its time is up or it is
# sent USR1, at most UNIGA_REQUEUES times (default 10). After a preemption it resumes in the same way.
# Usage: sbatch long.sbatch INSTANCE [FLAGS]
#SBATCH --job-name=uniga-long
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=16
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
##SBATCH --account=YOUR_ACCOUNT
##SBATCH --partition=YOUR_PARTITION

# module load openmpi uniga-islands

set -euo pipefail
PATH=$PATH:$PWD/build/bin
source uniga-slurm.sh

(($#)) || fail "Usage: sbatch long.sbatch INSTANCE [FLAGS]"
status=0
solve 1 --checkpoint "$results/checkpoint" --output "$results/result.json" --output "$results/schedule.csv" \
  --output "$results/report.html" "$@" || status=$?

# Before 24.05, Slurm does not requeue a preempted job that ends within its grace time.
if preempted; then
  echo "Preempted: requeueing."
  exec scontrol requeue "$SLURM_JOB_ID"
fi
((status == 0)) || exit "$status"

reason=$(read_results stop-reason "$results/result.json")
# Open MPI 5's daemons may die of USR1, and mpirun then ends the ranks with TERM.
if [[ $reason != time-limit && $reason != sigusr1 ]] && { [[ $reason != sigterm ]] || ! still_running; }; then
  echo "Finished: $reason."
elif ((${SLURM_RESTART_COUNT:-0} < ${UNIGA_REQUEUES:-10})); then
  echo "Stopped by $reason: requeueing."
  scontrol requeue "$SLURM_JOB_ID"
else
  echo "No requeues left. To go on, submit again with UNIGA_RESULTS=$results"
fi
