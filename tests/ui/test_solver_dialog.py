import base64
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import urlsplit

import pytest
from analyst import children, refusal, says, scattered, wait_until
from qgis.core import QgsSettings
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QMessageBox

from waste_planner.runtime.packages import PACKAGES
from waste_planner.ui.solver_dialog import SolverDialog


@pytest.fixture
def dialog(no_solvers):
    own = SolverDialog()
    own.show()
    yield own
    own.stop()
    own.close()


def press(dialog, button):
    button.click()
    wait_until(lambda: dialog.task is None)
    return dialog.state.text()


def cells(dialog, column):
    return [dialog.packages.topLevelItem(row).text(column) for row in range(len(PACKAGES))]


def test_install_repair_and_remove(dialog, wheels, no_solvers):
    assert "not installed" in dialog.state.text()
    assert (set(cells(dialog, 3)), "0 MB" in cells(dialog, 2)) == ({"–"}, False)
    dialog.wheels.setFilePath(str(wheels))
    assert press(dialog, dialog.install) == "The solvers are installed."
    assert "–" not in cells(dialog, 3)

    (module,) = no_solvers.glob("*/pulp/__init__.py")
    module.write_text("raise ImportError")
    press(dialog, dialog.repair)
    assert module.read_text() == ""

    yes = QMessageBox.StandardButton.Yes
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().button(yes).click())
    assert "not installed" in press(dialog, dialog.remove)
    assert list(no_solvers.iterdir()) == []


def test_cancel_changes_nothing(dialog, wheels, no_solvers):
    dialog.wheels.setFilePath(str(wheels))
    dialog.install.click()
    wait_until(children)
    assert press(dialog, dialog.cancel) == "Cancelled. Nothing was changed."
    assert (children(), list(no_solvers.iterdir())) == ([], [])


def test_a_failure_gives_the_remedy(dialog, wheels):
    next(wheels.glob("numpy*")).unlink()
    dialog.wheels.setFilePath(str(wheels))
    assert "Add the missing wheels" in press(dialog, dialog.install)
    assert dialog.install.isVisible()


def test_a_package_that_is_left_out_is_named_with_what_is_lost(dialog, wheels):
    next(wheels.glob("ortools*")).unlink()
    dialog.wheels.setFilePath(str(wheels))
    assert press(dialog, dialog.install) == "The solvers are installed in part."
    assert says(dialog.faults.text(), "ortools", "another engine", "missing wheels")


def test_a_package_that_an_older_folder_lacks_is_offered(dialog, wheels, no_solvers):
    dialog.wheels.setFilePath(str(wheels))
    press(dialog, dialog.install)
    (marker,) = no_solvers.glob("*/installed.json")
    marker.write_text(marker.read_text().replace("pyproj", "other"))
    dialog.refresh()
    assert dialog.state.text() == "The installed solvers work. Install adds pyproj."
    assert dialog.install.isVisible()
    assert press(dialog, dialog.install) == "The solvers are installed."


def test_the_python_can_be_named_in_the_dialog(dialog, tmp_path):
    dialog.python.setFilePath(str(tmp_path / "python3"))
    try:
        assert says(dialog.state.text(), "python3", "does not exist")
        assert says(refusal("pmedian", INPUT=scattered(3)), "does not exist")
    finally:
        dialog.python.setFilePath("")
    assert "not installed" in dialog.state.text()


@pytest.fixture
def proxy(wheels, monkeypatch):
    """QGIS's proxy, which answers for a package index itself. Gives the requests that it sees."""
    seen = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            seen.append((self.path, self.headers["Proxy-Authorization"]))
            name = urlsplit(self.path).path.strip("/")
            links = (f'<a href="/{own.name}">{own.name}</a>' for own in wheels.glob(f"{name}-*"))
            body = (wheels / name).read_bytes() if "." in name else "".join(links).encode()
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("PIP_INDEX_URL", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("PIP_NO_CACHE_DIR", "1")
        values = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1"}
        values.update(Port=server.server_port, User="ana", Password="p@ss:word")
        for name, value in values.items():
            QgsSettings().setValue(f"proxy/proxy{name}", value)
        yield seen
        QgsSettings().remove("proxy")
        server.shutdown()


def test_the_download_goes_through_qgis_s_proxy(proxy, dialog):
    assert press(dialog, dialog.install) == "The solvers are installed."
    login = "Basic " + base64.b64encode(b"ana:p@ss:word").decode()
    # Only a request to a proxy names the whole address.
    assert {(address[:7], given) for address, given in proxy} == {("http://", login)}
    assert "word" not in dialog.log.toPlainText()


def test_a_long_message_makes_room_for_itself(dialog):
    dialog.log.setPlainText("pip's last words")
    dialog.refresh("That failed. " * 40)
    QApplication.processEvents()
    assert dialog.packages.geometry().bottom() < dialog.wheels.geometry().top()
