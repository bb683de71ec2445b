#!/bin/bash
# Starts a one-node Slurm on loopback, submits an experiment, cancels one task midway, submits
# again, and compares the rows with those of a plain run.
# Usage: test-slurm.sh SPANLAB    (as root, with slurmctld, slurmd and the client installed)
set -euo pipefail

spanlab=$(realpath "$1")
scratch=$(mktemp -d)
daemons=()
export SLURM_CONF=$scratch/slurm.conf

stop() {
    scancel --me 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$scratch"
}
fail() {
    echo "FAILED: $1" >&2
    tail -n 20 "$scratch"/*.log "$scratch"/*/logs/* >&2 || true
    exit 1
}
await() {
    for _ in $(seq 600); do "${@:2}" && return; sleep 0.2; done
    fail "timed out waiting for $1"
}
node_is_up() { sinfo -h -o %t 2>/dev/null | grep -qx idle; }
queue_is_empty() { [ -z "$(squeue -h)" ]; }
field() { sed -n "s/.*\"$1\":\[\?\"\?\([0-9]*\).*/\1/p"; }
without_times() {
    awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i ~ /seconds$/) times[i] }
        { for (i in times) $i = ""; print }' "$1/trials.csv"
}

host=$(hostname -s)
mkdir "$scratch"/{state,spool}
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
SlurmUser=root
AuthType=auth/none
CredType=cred/none
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ReturnToService=2
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
CONF
trap stop EXIT
for daemon in slurmctld slurmd; do
    $daemon -D >"$scratch/$daemon.log" 2>&1 &
    daemons+=($!)
done
await "the node" node_is_up

# The outside command keeps every edge, but stalls in shard 2 for as long as the file `hold` exists.
folder="$scratch/it's a \"run\" \$HOME %j"
mkdir "$folder"
cd "$folder"
cat >stall.sh <<'SCRIPT'
if [ "${SLURM_ARRAY_TASK_ID:-}" = 2 ] && [ -e hold ]; then touch stalled; exec sleep 600; fi
cat "$1"
SCRIPT
cat >"my grid.toml" <<'TOML'
[[instances]]
model = ["erdos-renyi", "geometric"]
n = [12, 16, 20]
weights = "1..10"
terminals = 5
replicates = 2

[[algorithms]]
name = "weighted-pairwise-2w"

[[algorithms]]
name = "whole-graph"
command = ["sh", "stall.sh"]
stretch = "+2W"

[optimum]
TOML
submit() { "$spanlab" submit "my grid.toml" -o "$folder" --shards 3 --partition main --time 5 --json; }

touch hold
array=$(submit | field jobs)
await "shard 2 to stall" test -e stalled
scancel "${array}_2"
await "the first submission" queue_is_empty
rows=$(($(wc -l <trials.csv) - 1))
[ "$rows" = 17 ] || fail "two shards and one trial of the cancelled one make 17 rows, not $rows"

rm hold
[ "$(submit | field shards)" = 1 ] || fail "only the cancelled shard should be submitted again"
await "the second submission" queue_is_empty
grep -q "1 trials are in" logs/shard-2.log || fail "the cancelled shard's finished trial ran again"
[ -s report.html ] || fail "the merge wrote no report"

"$spanlab" run "my grid.toml" -o "$scratch/plain" --no-report >/dev/null
diff <(without_times "$folder") <(without_times "$scratch/plain") || fail "the rows differ from a plain run's"
echo "slurm: 1 passed, 0 failed"
