"""Where cases run: in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import TypeVar

from nenkin.errors import InputError

T = TypeVar("T")
Tasks = Mapping[str, Callable[[], T]]

_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_CONNECT_SECONDS = 10


def locally(tasks: Tasks[T], workers: int) -> Generator[tuple[str, T], None, None]:
    """Each task's key and result, as it finishes.

    Even one worker is a fresh process with one BLAS thread, since sums differ in the last digit with the thread count.
    """
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    try:
        with _quiet_children():
            keys = {pool.submit(task): key for key, task in tasks.items()}
        for future in as_completed(keys):
            yield keys[future], future.result()
    except BrokenProcessPool as error:
        raise InputError(
            "a worker was killed, perhaps for want of memory. Run again with fewer --workers; finished cases are kept",
            "計算プロセスが停止しました（メモリ不足の可能性）。"
            "--workers を減らして再実行してください。完了分は保存済みです",
        ) from error
    finally:
        # Waiting for the cases in hand would make Ctrl-C seem dead.
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def _quiet_children() -> Iterator[None]:
    """Processes started inside use one thread each, and leave Ctrl-C to their parent."""
    before = {name: os.environ.get(name) for name in _THREAD_LIMITS}
    os.environ.update(dict.fromkeys(_THREAD_LIMITS, "1"))
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        for name, value in before.items():
            os.environ.pop(name) if value is None else os.environ.update({name: value})


def on_cluster(tasks: Tasks[T], scheduler: str) -> Generator[tuple[str, T], None, None]:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "needs Dask: install nenkin with its [dask] extra",
            "Dask が必要です。nenkin[dask] をインストールしてください",
            "--scheduler",
        ) from None
    try:
        client = distributed.Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach {scheduler}", f"{scheduler} に接続できません", "--scheduler") from error
    with client:
        keys = {client.submit(task, pure=False): key for key, task in tasks.items()}
        for future in distributed.as_completed(keys, loop=client.loop):
            try:
                result = future.result()
            except Exception as error:
                raise InputError(
                    f"the cluster failed ({error!r}); every worker needs this same nenkin. Finished cases are kept",
                    f"クラスターで失敗しました（{error!r}）。各ワーカーに同じ nenkin が必要です。完了分は保存済みです",
                    "--scheduler",
                ) from error
            yield keys[future], result
