import pytest
from hypothesis import HealthCheck, settings

from support import Calculator, RunningConsole

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=200,
    suppress_health_check=[HealthCheck.too_slow],
)  # fmt: skip
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def console(tmp_path_factory):
    running = RunningConsole(tmp_path_factory.mktemp("flash"))
    yield running
    running.close()


@pytest.fixture(scope="module")
def float32():
    running = Calculator()
    yield running
    running.close()
