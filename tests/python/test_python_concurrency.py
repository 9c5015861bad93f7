import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import networkx as nx
import pytest

import onetree


def outcomes(results):
    return [(result.root, result.edges, result.worst_case) for result in results]


@pytest.fixture
def jobs(grid):
    Path("district.txt").write_text("a b 2\nb c 2\na c 9\n")
    roots = [{"graph": grid, "root": (index, index), "seed": index} for index in range(4)]
    return [*roots, {"graph": "district.txt"}, {"graph": grid, "demand": {(7, 7): 0.5}}]


def test_many_builds_are_those_of_single_calls(jobs):
    single = outcomes(onetree.build(**job, preset="fast") for job in jobs)
    assert outcomes(onetree.build_many(jobs, preset="fast")) == single
    with ThreadPoolExecutor(2) as pool:
        results = onetree.build_many(iter(jobs), pool, preset="fast")
    assert outcomes(results) == single
    assert results[0].graph is results[1].graph


def test_a_failing_job_is_named(grid):
    with pytest.raises(onetree.InputError, match="root 9") as caught:
        onetree.build_many([{"root": (0, 0)}, {"root": 9}], graph=grid)
    assert caught.value.__notes__ == ["in job 1 of build_many"]


@pytest.mark.cluster
def test_a_process_pool_gives_the_serial_trees_and_errors(jobs, grid):
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert outcomes(onetree.build_many(jobs, pool)) == outcomes(onetree.build_many(jobs))
        with pytest.raises(onetree.InputError, match="time limit"):
            onetree.build_many([{"time_limit": -1}], pool, graph=grid)


@pytest.mark.cluster
def test_a_dask_cluster_gives_the_serial_trees_also_when_a_worker_dies(jobs, tmp_path):
    from distributed import Client, LocalCluster

    def die_once(stage, fraction):
        try:
            (tmp_path / "died").touch(exist_ok=False)
        except FileExistsError:
            return
        os._exit(1)

    serial = outcomes(onetree.build_many(jobs))
    on_loopback = {"host": "127.0.0.1", "dashboard_address": None}
    on_loopback["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **on_loopback) as cluster, Client(cluster) as client:
        assert outcomes(onetree.build_many(jobs, client.get_executor())) == serial
        assert outcomes(onetree.build_many(jobs, client.get_executor(), progress=die_once)) == serial
    assert (tmp_path / "died").exists()


@pytest.fixture(scope="module")
def large_grid():
    return onetree.Graph(nx.grid_2d_graph(150, 150))


def test_ctrl_c_stops_a_build_and_other_threads_run_meanwhile(large_grid):
    calls = []
    started = threading.Event()

    def interrupt():
        started.wait()
        signal.raise_signal(signal.SIGINT)

    def record(stage, fraction):
        calls.append(stage)
        started.set()

    thread = threading.Thread(target=interrupt)
    # A background shell starts its programs with the signal ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            onetree.build(large_grid, preset="strong", progress=record)
    finally:
        thread.join()
        signal.signal(signal.SIGINT, inherited)
    assert len(calls) < 20


def test_the_gil_is_released_during_a_build(large_grid):
    # No callback is given, so this thread could not take a single step if the other kept the GIL.
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(onetree.build, large_grid, preset="strong", time_limit=0.5, threads=1)
        steps = 0
        while not future.done():
            threading.Event().wait(0.001)
            steps += 1
    assert future.result().stopped
    assert steps > 25


def test_the_callback_can_end_the_search_or_raise(large_grid):
    tree = onetree.build(large_grid, preset="strong", bounds=False, progress=lambda stage, fraction: False)
    assert tree.stopped and len(tree.edges) == large_grid.vertex_count - 1
    with pytest.raises(ZeroDivisionError):
        onetree.build(large_grid, progress=lambda stage, fraction: 1 / 0)
