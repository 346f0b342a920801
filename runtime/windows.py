"""What a solver process must arrange for itself on Windows. Elsewhere these do nothing."""

from __future__ import annotations

import os
import struct
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

_CPP_LIBRARY = "msvcp140.dll"  # OR-Tools needs it, and does not bring it
_NO_ERROR_BOXES = 0x8003  # SEM_FAILCRITICALERRORS, NOGPFAULTERRORBOX and NOOPENFILEERRORBOX
_USUAL_SEARCH = 0x1100  # LOAD_LIBRARY_SEARCH_DEFAULT_DIRS and DLL_LOAD_DIR
_EXTENDED_LIMITS, _KILL_ON_CLOSE = 9, 0x2000
_LIMITS = struct.Struct("16xI124x")  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with its flags
_ASSIGNABLE = 0x0101  # PROCESS_SET_QUOTA and PROCESS_TERMINATE


def prepare_process() -> None:
    """Finds the DLLs that OSGeo4W adds in `sitecustomize`, which -S skips."""
    if sys.platform != "win32":
        return
    bundled = [Path(root) / "bin" for root in [os.environ.get("OSGEO4W_ROOT")] if root]
    folders = [Path(each) for each in (*bundled, *os.get_exec_path()) if Path(each).is_absolute()]
    for folder in folders:
        with suppress(OSError):  # the path may name folders that are gone
            os.add_dll_directory(str(folder))
    _kernel().SetErrorMode(_NO_ERROR_BOXES)  # a crash would wait for a click that nobody sees
    # A solver crashes on a copy older than its compiler, and Windows takes the first that it finds.
    system = Path(os.environ.get("SYSTEMROOT", "")) / "System32"
    copies = (folder / _CPP_LIBRARY for folder in (system, *folders))
    _kernel().LoadLibraryExW(str(max(copies, key=_linker_version)), None, _USUAL_SEARCH)


def end_with_this_process(process_id: int) -> None:
    """Windows has no process groups, and a helper inside OR-Tools notices nothing."""
    if sys.platform == "win32":
        kernel = _kernel()
        process = kernel.OpenProcess(_ASSIGNABLE, False, process_id)
        kernel.AssignProcessToJobObject(_job(), process)
        kernel.CloseHandle(process)


@cache
def _job() -> int:
    job, limits = _kernel().CreateJobObjectW(None, None), _LIMITS.pack(_KILL_ON_CLOSE)
    _kernel().SetInformationJobObject(job, _EXTENDED_LIMITS, limits, len(limits))
    return job


def _kernel() -> Any:
    import ctypes  # only now can its own DLL be found

    return vars(ctypes)["windll"].kernel32


def _linker_version(library: Path) -> tuple[int, ...]:
    """From its PE header. Microsoft's libraries have the version of their compiler there."""
    try:
        with library.open("rb") as file:
            head = file.read(1024)
        return struct.unpack_from("BB", head, struct.unpack_from("<I", head, 0x3C)[0] + 26)
    except (OSError, struct.error):
        return ()
