# shellcheck shell=bash
# What the uniga-islands job scripts share. It is installed beside the programs, because Slurm runs a copy of
# a job script, far from the files next to it; `source` finds this one through PATH.
#
#   UNIGA_SLURM_LAUNCHER  srun or mpirun. Default: srun where it has PMIx.
#   UNIGA_MARGIN          Seconds of the job kept for starting ranks and writing results. Default: 20.
#   UNIGA_RESULTS         The folder for the results. Default: uniga-JOBID.

uniga_bin=$(dirname "${BASH_SOURCE[0]}")
results=${UNIGA_RESULTS:-uniga-${SLURM_ARRAY_JOB_ID:-${SLURM_JOB_ID:?Submit this script with sbatch}}}

fail() {
  echo "$*" >&2
  exit 2
}

# Slurm sends USR1, and the TERM that announces a preemption, to job steps only, and on one node mpirun starts
# none. So a step of our own waits there, and passes them on as USR1.
run_mpirun() {
  # Without an option of its own, Open MPI 5.0.3 and 5.0.5 take the program's flags.
  mpirun -n "${SLURM_NTASKS:-$SLURM_JOB_NUM_NODES}" "$@" <&0 &
  local mpirun=$! relay='' status=0
  if ((SLURM_JOB_NUM_NODES == 1)); then
    # shellcheck disable=SC2016
    srun --overlap --ntasks=1 --mpi=none --job-name=uniga-signals --quiet bash -c \
      'trap "kill -USR1 $0; exit" USR1 TERM; tail --pid="$0" -s 0.2 -f /dev/null & wait' "$mpirun" 2>/dev/null &
    relay=$!
  fi
  wait "$mpirun" || status=$?
  if [[ -n $relay ]]; then wait "$relay" || true; fi
  return "$status"
}

# Whether Slurm has chosen this job to give way to another.
preempted() { [[ $(scontrol show job "$SLURM_JOB_ID") =~ [[:space:]]PreemptTime=[0-9] ]]; }

# False once the job has been cancelled.
still_running() { [[ $(scontrol show job "$SLURM_JOB_ID") =~ [[:space:]]JobState=RUNNING ]]; }

# Runs one of the programs on every task of the job.
launch() {
  local program=$uniga_bin/$1 launcher=${UNIGA_SLURM_LAUNCHER:-}
  shift
  if [[ -z $launcher ]]; then
    if [[ $(srun --mpi=list 2>&1) == *pmix* ]]; then launcher=srun; else launcher=mpirun; fi
  fi
  mkdir -p "$results"
  case $launcher in
    srun) srun --mpi=pmix --kill-on-bad-exit "$program" "$@" ;;
    mpirun) run_mpirun "$program" "$@" ;;
    *) fail "UNIGA_SLURM_LAUNCHER must be srun or mpirun, not '$launcher'." ;;
  esac
}

# Slurm's [days-][hours:]minutes:seconds in seconds.
to_seconds() {
  local clock='^(([0-9]+)-)?(([0-9]+):)?([0-9]+):([0-9]+)$'
  if [[ $1 == UNLIMITED ]]; then
    echo $((365 * 86400))
  elif [[ $1 =~ $clock ]]; then
    local part=("${BASH_REMATCH[@]}")
    echo $((10#0${part[2]} * 86400 + 10#0${part[4]} * 3600 + 10#${part[5]} * 60 + 10#${part[6]}))
  else
    fail "Cannot tell the time left in the job: squeue says '$1'."
  fi
}

seconds_left() {
  # The last task of an array has the array's own id, which would list every task.
  local job=$SLURM_JOB_ID
  if [[ -n ${SLURM_ARRAY_JOB_ID:-} ]]; then job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID; fi
  to_seconds "$(squeue --noheader --jobs "$job" --format %L)"
}

# solve SHARES ARGUMENTS...: runs uniga-islands for one of SHARES equal parts of the time that the job has
# left, unless the arguments set a time limit themselves.
solve() {
  local shares=$1 argument left limit
  shift
  for argument in "$@"; do
    if [[ $argument == -t* || $argument == --time-limit || $argument == --time-limit=* ]]; then
      launch uniga-islands "$@"
      return
    fi
  done
  left=$(seconds_left) || exit
  limit=$(((left - ${UNIGA_MARGIN:-20}) / shares))
  launch uniga-islands --time-limit $((limit > 1 ? limit : 1)) "$@"
}

# Reads results back: see results.py.
read_results() { python3 "$uniga_bin/../share/uniga/slurm/results.py" "$@"; }
