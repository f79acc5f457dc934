"""The GIL, callbacks and Ctrl-C."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import netsimplex


@pytest.fixture
def slow(ring):
    """A solve that would take minutes, and gives up long before if nothing else stops it."""
    network = ring(60_000)
    network.set_options(method="primal", pricing="dantzig", time_limit=30)
    return network


def test_progress_can_watch_and_cancel(ring):
    network, seen = ring(500), []
    network.set_options(progress_interval=1000)
    assert network.solve(lambda progress: seen.append(progress) or len(seen) == 3) == "cancelled"
    assert seen[0].work < seen[2].work
    assert network.solve() == "optimal" and len(seen) == 3


def test_an_exception_in_the_callback_reaches_the_caller(ring):
    network = ring(500)
    network.set_options(progress_interval=1000)
    with pytest.raises(ZeroDivisionError):
        network.solve(lambda progress: 1 / 0)
    with pytest.raises(netsimplex.Error, match="in use"):
        network.solve(lambda progress: network.solve())
    assert network.solve() == "optimal" and network.verify_outcome()


def test_ctrl_c_from_a_thread_that_needs_the_gil_stops_a_solve(slow, ctrl_c):
    ready = threading.Event()

    def press():
        ready.wait()
        os.kill(os.getpid(), signal.SIGINT)

    # With so long an interval, the thread runs only once the solve lets go of the GIL.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    thread = threading.Thread(target=press)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            slow.solve(lambda progress: ready.set())
    finally:
        sys.setswitchinterval(interval)
        thread.join()
    assert slow.outcome == "cancelled"


@pytest.mark.parametrize(
    "solve",
    [netsimplex.Network.solve, lambda network: netsimplex.solve_many([network])],
    ids=["alone", "many"],
)
def test_a_signal_stops_a_solve_without_a_callback(slow, solve):
    handler = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    # The timer counts processor time, so it rings inside the solve however busy the machine is.
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
    try:
        with pytest.raises(KeyboardInterrupt):
            solve(slow)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
    assert slow.outcome == "cancelled"


def test_many_networks_solve_side_by_side(ring):
    networks = [ring(200, seed) for seed in range(6)]
    networks[2].set("supply", 99, at=0)
    outcomes = netsimplex.solve_many(networks, threads=3)
    assert outcomes == ["optimal"] * 2 + ["infeasible"] + ["optimal"] * 3
    assert all(network.verify_outcome() for network in networks)


def test_threads_may_share_a_network(ring):
    network = ring(300)

    def edit_and_solve(arc):
        network.set("cost", 1, at=arc)
        return network.solve()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(edit_and_solve, range(400))) == {"optimal"}
    assert network.verify_outcome() and (network.get("cost")[:400] == 1).all()


CAPPED = """
import resource, numpy as np, netsimplex as nsx
nodes = np.arange(20_000)
supply = np.where(nodes == 0, len(nodes) - 1, -1)
networks = [nsx.Network(nodes // 2, nodes, 1, supply=supply) for _ in range(6)]
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + {megabytes} * 2**20, resource.RLIM_INFINITY))
assert nsx.solve_many(networks, threads=6) == ["optimal"] * 6
"""


@pytest.mark.parametrize("megabytes", [50, 100, 330])
def test_a_memory_cap_means_fewer_threads(megabytes):
    subprocess.run([sys.executable, "-c", CAPPED.format(megabytes=megabytes)], check=True)


def test_what_runs_out_of_memory_beside_others_is_solved_alone():
    class Hungry(netsimplex.Network):
        def solve(self, progress=None):
            if threading.active_count() > threads_before:
                raise netsimplex.OutOfMemoryError
            return super().solve(progress)

    threads_before = threading.active_count()
    assert netsimplex.solve_many([Hungry() for _ in range(9)], threads=3) == ["optimal"] * 9


def test_an_error_in_one_network_reaches_the_caller(ring):
    networks = [ring(50, seed) for seed in range(4)]
    networks[2].set_options(method="exterior")
    with pytest.raises(netsimplex.InputError):
        netsimplex.solve_many(networks, threads=2)


def test_threads_change_no_flow_of_a_matrix_and_are_not_pickled():
    random = np.random.default_rng(1)
    cost, mass = random.integers(0, 1000, (1500, 1500)), random.integers(1, 9, 1500)
    flows = []
    for threads in (1, 2, 0):
        network = netsimplex.Network.from_matrix(cost, mass, mass)
        network.set_options(method="matrix", threads=threads)
        assert network.solve() == "optimal" and network.get_options()["threads"] == threads
        flows.append(network.flow)
    assert (flows[0] == flows[1]).all() and (flows[0] == flows[2]).all()
    assert pickle.loads(pickle.dumps(network)).get_options()["threads"] == 1
    with pytest.raises(ValueError, match="threads is 1025, but must be from 1 to 1024"):
        netsimplex.transportation([[1]], [1], [1], threads=1025)
