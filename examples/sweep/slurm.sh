#!/bin/sh
# Runs a sweep as a Slurm job array, and merges the shards once all have ended.
# Usage: slurm.sh PLAN.toml OUT SHARDS [options of sbatch, such as --time=60 --cpus-per-task=4]
# OUT must lie on a file system that all nodes share. Submit again to resume.
# SLIP names the command, if it is not on the PATH as slip.
set -eu
[ $# -ge 3 ] || { echo "usage: $0 PLAN.toml OUT SHARDS [sbatch options]" >&2; exit 2; }
export SLIP="${SLIP:-slip}" SLIP_PLAN="$1" SLIP_OUT="$2" SLIP_SHARDS="$3"
shift 3
mkdir -p "$SLIP_OUT/logs"
"$SLIP" --version >/dev/null

array=$(sbatch --parsable --job-name=slip-sweep --array="1-$SLIP_SHARDS" --output="$SLIP_OUT/logs/shard-%a.log" "$@" <<'JOB'
#!/bin/sh
exec "$SLIP" bench sweep "$SLIP_PLAN" --out "$SLIP_OUT" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLIP_SHARDS" --threads "${SLURM_CPUS_PER_TASK:-1}"
JOB
)

# The merge also runs after failures, and then names the shards that are missing.
merge=$(sbatch --parsable --job-name=slip-merge --dependency="afterany:${array%%;*}" --output="$SLIP_OUT/logs/merge.log" "$@" <<'JOB'
#!/bin/sh
exec "$SLIP" bench merge "$SLIP_OUT"
JOB
)
echo "submitted the array $array and the merge $merge; the report will be $SLIP_OUT/report.html"
