import httpx
import pandas as pd
import pytest
from servers import COUNTS, KEY, serve

import progeny


@pytest.fixture(autouse=True)
def no_settings(monkeypatch):
    monkeypatch.delenv("PROGENY_URL", raising=False)
    monkeypatch.delenv("PROGENY_API_KEY", raising=False)


@pytest.fixture(scope="session")
def url():
    with serve() as address:
        yield address


@pytest.fixture(scope="session")
def keyed_url(tmp_path_factory):
    keys = tmp_path_factory.mktemp("keys") / "keys"
    keys.write_text(KEY)
    with serve("--api-keys-file", str(keys), "--base-path", "/behind/gateway") as address:
        yield address


@pytest.fixture
def client(url):
    return progeny.Client(url)


@pytest.fixture(scope="session")
def example(url):
    """Find a family's first ready request for a route."""
    families = {family["name"]: family for family in httpx.get(f"{url}/v1/families", timeout=60).json()["families"]}
    return lambda family, route: dict(next(e["request"] for e in families[family]["examples"] if route in e["route"]))


@pytest.fixture
def outbreak():
    return pd.DataFrame({"date": pd.date_range("2024-03-01", periods=len(COUNTS)), "cases": COUNTS})
