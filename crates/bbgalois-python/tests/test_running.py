"""Jobs as dicts, batches, signals, threads and forks."""

import io
import itertools
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from fractions import Fraction

import pytest

import bbgalois

#: Thousands of auxiliary fields of degree 8, which take far longer than any test.
ENDLESS = {"field": "x^4 - x - 101", "S": [2, 3, 5, 7, 11, 13]}
#: A test that is not over in so many seconds hangs.
HANG = 120


def test_run_gives_failures_as_results():
    assert bbgalois.run({"id": [1], "curve": [0, 0]})["kind"] == "input"
    assert bbgalois.run('{"id": 2, "curve": [-1, 0]}')["id"] == 2
    failed = bbgalois.run({"id": 3, "curve": [object(), 1]})
    assert (failed["id"], failed["status"], failed["kind"]) == (3, "error", "input")
    assert bbgalois.run({"curve": [Fraction(-1), 0]}) == bbgalois.run({"curve": [-1, 0]})


def test_a_job_names_no_file(fixtures):
    path = fixtures / "bianchi-200.2-a.csv"
    for table in (path, str(path)):
        assert bbgalois.run({"field": "x^2+1", "S": [10], "table": table})["status"] == "error"


def test_a_batch_keeps_the_order_and_goes_on_after_failures():
    jobs = [{"id": n, "curve": [object() if n == 3 else n, 0]} for n in range(12)]
    results = list(bbgalois.batch(["\n", *jobs[:6], *map(json.dumps, jobs[6:])], threads=3))
    assert results == [bbgalois.run(job, threads=1) for job in jobs]
    assert [result["id"] for result in results if result["status"] == "error"] == [0, 3]


def test_a_batch_reads_only_so_far_ahead():
    counter = itertools.count()
    results = bbgalois.batch({"id": n, "task": "primes"} for n in counter)
    assert [result["id"] for result in itertools.islice(results, 3000)] == list(range(3000))
    results.close()
    assert next(counter) < 3000 + 1100


def test_the_users_exception_comes_through_as_it_is():
    mine = KeyError("mine")

    def fails(p):
        raise mine

    with pytest.raises(KeyError) as caught:
        bbgalois.compare([-1, 0], fails, S=[2])
    assert caught.value is mine and caught.traceback[-1].name == "fails"


def test_a_function_runs_on_the_callers_thread_and_may_start_jobs():
    threads = set()

    def traces(p):
        threads.add(threading.get_ident())
        plan = bbgalois.compare([4, 0], threads=1)
        return {q: q.trace for q in plan.expected}.get(p)

    assert bbgalois.compare([-1, 0], traces, S=[2], threads=1)
    assert threads == {threading.get_ident()}


def test_other_threads_run_until_the_timeout():
    stop, ticks, during = threading.Event(), [], []

    def tick():
        while not stop.wait(0.001):
            ticks.append(1)

    thread = threading.Thread(target=tick)
    thread.start()
    try:
        with pytest.raises(bbgalois.TimedOutError):
            bbgalois.test_sets(**ENDLESS, timeout=1, progress=lambda *_: during.append(len(ticks)))
    finally:
        stop.set()
        thread.join()
    # With the interpreter held, the thread could tick only once between two waits of 50 ms.
    assert during and len(ticks) > 60


def test_a_long_run_says_so(monkeypatch):
    class Impatient(io.StringIO):
        def write(self, text):
            if "will take roughly" in text:
                raise InterruptedError(text)

    monkeypatch.setattr(sys, "stderr", Impatient())
    with pytest.raises(InterruptedError, match="auxiliary fields"):
        bbgalois.test_sets(**ENDLESS, timeout=HANG, progress=True, threads=1)


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="counts threads in /proc")
@pytest.mark.parametrize(
    "call",
    ["bbgalois.test_sets(**job)", "list(bbgalois.batch([{'task': 'test-sets', **job}] * 9))"],
)
def test_ctrl_c_stops_the_work(call):
    script = f"""
import os, signal, threading, time, bbgalois
signal.signal(signal.SIGINT, signal.default_int_handler)
job = {ENDLESS}
threading.Timer(0.5, os.kill, [os.getpid(), {int(signal.SIGINT)}]).start()
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
while len(os.listdir("/proc/self/task")) > 1:
    time.sleep(0.01)
print(bbgalois.analyze(curve=[-7, 6]).graph.vertices)
"""
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, timeout=HANG, check=False
    )
    assert (ran.stdout, ran.stderr) == (b"interrupted\n4\n", b"")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_it_works_after_a_fork():
    expected = bbgalois.test_sets(S=[2, 3, 5])
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(bbgalois.test_sets, kwds={"S": [2, 3, 5]}).get(HANG) == expected
