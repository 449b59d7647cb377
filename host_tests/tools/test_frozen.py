"""manifest.py, and firmware that is frozen with it."""

import shutil
from pathlib import Path

import pytest
from test_board import YEARS, Board

from lunarian import VERSION
from lunarian_tools.board.image import PINS
from lunarian_tools.board.link import connected
from lunarian_tools.paths import CHECKOUT
from support import CASES


@pytest.fixture
def frozen_files(tmp_path, monkeypatch):
    """Runs the manifest with MicroPython's own tool, for the board that is named."""
    monkeypatch.syspath_prepend(CHECKOUT / "build/micropython/tools")
    monkeypatch.delenv("LUNARIAN_FITS", raising=False)
    import manifestfile

    port = tmp_path / "rp2"
    (port / "boards").mkdir(parents=True)
    (port / "boards/manifest.py").touch()

    def run(board):
        folders = {"PORT_DIR": str(port), "BOARD_DIR": f"{port}/boards/{board}"}
        manifest = manifestfile.ManifestFile(
            manifestfile.MODE_FREEZE, {**folders, "MPY_LIB_DIR": None}
        )
        manifest.execute(str(CHECKOUT / "manifest.py"))
        return {each.target_path: each.full_path for each in manifest.files()}

    return run


@pytest.mark.parametrize("board", ["RPI_PICO2", "RPI_PICO2_W"])
def test_the_manifest_takes_a_board_with_room(frozen_files, board):
    assert "lunarian/start.py" in frozen_files(board)


@pytest.mark.parametrize("board", ["RPI_PICO", "RPI_PICO_W", "SEEED_XIAO_RP2350", "MY_OWN"])
def test_the_manifest_refuses_any_other_board_until_it_is_vouched_for(
    frozen_files, monkeypatch, board
):
    monkeypatch.setenv("LUNARIAN_FITS", "ANOTHER_BOARD")
    with pytest.raises(Exception, match=f"on {board} may overwrite .* BOARD=RPI_PICO2"):
        frozen_files(board)
    monkeypatch.setenv("LUNARIAN_FITS", board)
    assert "lunarian/start.py" in frozen_files(board)


def test_the_manifest_freezes_a_stand_in_for_each_module_that_has_gone(frozen_files):
    files = frozen_files("RPI_PICO2")
    for line in (CASES / "released-names.txt").read_text().splitlines():
        stem = "lunarian/" + line.split()[0].replace(".", "/")
        assert f"{stem}.py" in files or f"{stem}/__init__.py" in files
    assert "lunarian.core.angles" in Path(files["lunarian/core/imports.py"]).read_text()


def frozen_board(flash, frozen_files, left_on_flash):
    """The simulator freezes nothing, so a real folder stands for a Pico's `.frozen`."""
    files = frozen_files("RPI_PICO2")
    copies = {f".frozen/{name}": source for name, source in files.items()}
    copies["main.py"] = files["main.py"]  # as MicroPython prefers a frozen one to the flash's
    copies["lib/lunarian_frozen.py"] = files["lunarian_frozen.py"]  # where the simulator looks
    for name in [*copies, *left_on_flash]:
        (flash / name).parent.mkdir(parents=True, exist_ok=True)
    for name, source in copies.items():
        shutil.copy(source, flash / name)
    for name, text in left_on_flash.items():
        (flash / name).write_text(text)
    (flash / ".frozen/tables").symlink_to(flash / "tables")  # frozen code looks at the top
    (flash / "tables").mkdir()
    return Board(flash, SIMULATED_FLASH_BLOCKS="1500")


OLD_RELEASE = {"lunarian/__init__.py": "print('the old one ran')", PINS: "I2C_SDA = 'mine'"}


@pytest.mark.parametrize("left", [{}, OLD_RELEASE, {PINS: ""}], ids=["clean", "old", "pins"])
def test_frozen_firmware_runs_whatever_is_on_the_flash_and_says_so(tmp_path, frozen_files, left):
    with frozen_board(tmp_path / "flash", frozen_files, left) as board:
        with connected(board.port) as link:
            link.wake()
            link.stop()
            link.line.write(b"\x04")
            said = link.receive(30, b"\n> ").decode()
    assert f"Lunarian {VERSION}. Type help." in said and "the old one ran" not in said
    assert ("pins.py that it was built with" in said) == ("flash` removes" in said) == bool(left)


def test_flashing_a_frozen_board_clears_the_folder_and_keeps_the_users_pins(tmp_path, frozen_files):
    left = {**OLD_RELEASE, "logbook.txt": "a line that stays\n"}
    with frozen_board(tmp_path / "flash", frozen_files, left) as board:
        done = board.tool("flash", *YEARS)
        assert "built into" in done.stdout and "Self-test passed" in done.stdout, done.stderr
        assert not (board.flash / "lunarian").exists()
        files = board.files()
        assert b"mine" in files["pins.old.py"] and b"stays" in files["logbook.txt"]
        assert "already" in board.tool("flash", *YEARS).stdout
