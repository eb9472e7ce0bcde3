#!/bin/bash
#SBATCH --job-name=minlat
#SBATCH --signal=B:USR1@60
#SBATCH --requeue
#SBATCH --open-mode=append
#
# Runs `minlat solve` to its end, over as many time limits as that takes. `submit` is the easy way in.
#
#   sbatch [SBATCH-OPTION...] minlat.sbatch PATH/TO/minlat solve FILE [OPTION...]
#
# MINLAT_LAUNCHER starts the ranks. MINLAT_MOST_REQUEUES stops a job that gets nowhere.
set -uo pipefail

read -ra launcher <<<"${MINLAT_LAUNCHER:-srun --mpi=pmix --kill-on-bad-exit}"
most_requeues=${MINLAT_MOST_REQUEUES:-200}
incomplete=5
stopped_by_signal=75

# Since Slurm 22.05, srun does not inherit this from sbatch.
if [[ -v SLURM_CPUS_PER_TASK ]]; then export SRUN_CPUS_PER_TASK=$SLURM_CPUS_PER_TASK; fi

# A requeued job keeps its number, and --continue makes one command serve the first start and all others.
checkpoint=(--checkpoint "minlat-$SLURM_JOB_ID.h5")
for argument in "$@"; do
    if [[ $argument == --checkpoint || $argument == --checkpoint=* ]]; then checkpoint=(); fi
done

# Bash runs a trap only between commands, so the launcher goes into the background.
warned=false
trap 'warned=true; kill -USR1 $!' USR1
ended=false
trap 'ended=true' TERM # Slurm signals the ranks itself, and they need a moment to save
"${launcher[@]}" "$@" "${checkpoint[@]}" --continue &
# A signal during a wait can lose the status of a launcher that has just ended.
while kill -0 $! 2>/dev/null; do sleep 0.2; done
wait $!
status=$?

# A warning that comes before the ranks can catch it kills them, with another status.
if ((status == 0 || status == incomplete)) || { ((status != stopped_by_signal)) && ! $warned; }; then exit $status; fi
# The last task of a job array has the number of the whole array, which would stand for all its tasks.
job=$SLURM_JOB_ID
if [[ -v SLURM_ARRAY_TASK_ID ]]; then job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID; fi

# A busy controller may not answer at once.
patiently() {
    for pause in 0 1 2; do
        sleep $pause
        if "$@" || $ended; then return; fi
    done
}
# The job inherits the user's settings for squeue, and a filter among them would hide it.
unset "${!SQUEUE_@}"
state=$(patiently squeue --all --noheader --job "$job" --format %T)
# Requeueing would bring a cancelled job back. Such a job has had SIGTERM, which tells if squeue does not.
if [[ -z $state ]] && ! $ended; then state=RUNNING; fi
if [[ $state != RUNNING ]]; then
    echo "minlat: not requeued, since Slurm is ending job $job. Submit the same command to go on." >&2
    exit $status
fi
if ((${SLURM_RESTART_COUNT:-0} >= most_requeues)); then
    echo "minlat: not requeued again after $most_requeues times. Submit the same command to go on." >&2
    exit $status
fi
echo "minlat: requeueing job $job to go on from its checkpoint" >&2
patiently scontrol requeue "$job"
exit $status
