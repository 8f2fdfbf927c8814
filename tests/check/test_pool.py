"""A pool gives what its calls give, and its process can exit however the workers end."""

import multiprocessing
import os
import subprocess
import sys
import threading
import time
from contextlib import closing
from functools import partial
from itertools import count, islice

import pytest

from oracle.check.run.pool import Pool
from oracle.errors import OracleError

_SCRIPT = """
import multiprocessing, os, signal, sys, time
from functools import partial
from multiprocessing.connection import Connection
from oracle.check.run.pool import Pool
from oracle.errors import OracleError

def dies(load):
    time.sleep(0.5)
    os.kill(os.getpid(), signal.SIGKILL)

def answers_in_part(then):
    def send(connection, data):
        os.write(connection.fileno(), (1000).to_bytes(4, "big") + b"part")
        then()
        time.sleep(600)

    Connection.send_bytes = send

def interrupts_its_answer(load):
    answers_in_part(partial(os.kill, os.getppid(), signal.SIGINT))

def dies_in_its_answer(load):
    answers_in_part(partial(dies, load))

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[2])
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pool = Pool(1)
    try:
        list(pool.run(iter([partial(globals()[sys.argv[1]], bytes(1 << 20))] * 4), 4))
    except (OracleError, KeyboardInterrupt) as error:
        print(repr(error))
    finally:
        pool.close()
"""
_DIED = "a worker process died"


@pytest.fixture
def pool():
    with closing(Pool(2)) as made:
        yield made


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize(
    ("call", "said"), [("dies", _DIED), ("interrupts_its_answer", "Interrupt"), ("dies_in_its_answer", _DIED)]
)
def test_it_exits_though_a_large_message_was_under_way(call, said, method, tmp_path):
    (script := tmp_path / "script.py").write_text(_SCRIPT)
    done = subprocess.run([sys.executable, script, call, method], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    assert said in done.stdout


def test_large_calls_give_large_results(pool):
    loads = [bytes([number]) * (1 << 20) for number in range(7)]
    assert sorted(pool.run((partial(bytes, load) for load in loads), 3)) == loads


def test_calls_are_taken_as_there_is_room_and_a_later_run_gets_only_its_own_results(pool):
    numbers = count()
    first = pool.run((partial(int, number) for number in numbers), 3)
    assert len(list(islice(first, 5))) == 5 and next(numbers) <= 5 + 3
    second = pool.run((partial(str, number) for number in range(9)), 9)
    results = [next(second)]
    first.close()
    assert sorted([*results, *second]) == list("012345678")


def _raises(error):
    raise error


@pytest.mark.parametrize("kind", [OracleError, BrokenPipeError, EOFError, SystemExit])
def test_an_exception_arrives_with_its_traceback_and_the_pool_goes_on(pool, kind):
    with pytest.raises(kind, match=r"^its own$") as caught:
        list(pool.run(iter([partial(_raises, kind("its own"))]), 1))
    assert "in _raises" in str(caught.value.__cause__)
    assert list(pool.run(iter([int] * 4), 4)) == [0] * 4


def test_a_result_that_cannot_be_sent_is_no_death(pool):
    with pytest.raises(TypeError, match="pickle"):
        list(pool.run(iter([threading.Lock]), 1))


def test_a_death_fails_later_runs_too(pool):
    for calls in ([partial(time.sleep, 600), partial(os._exit, 1)], [int]):
        with pytest.raises(OracleError, match=_DIED):
            list(pool.run(iter(calls), 2))


def test_closing_ends_the_calls_that_are_running(pool):
    before = set(multiprocessing.active_children())
    assert next(pool.run(iter([partial(time.sleep, 600), int]), 2)) == 0
    pool.close()
    assert set(multiprocessing.active_children()) <= before
