"""Models the cycles of the calls that a static AArch64 program marks.

QEMU lists the address of each instruction that runs, and llvm-mca then times a call's instructions
as the body of a loop. So calls overlap, as they do when a caller makes many. The model has pipes
and latencies. It has no caches and no wrong predictions, and a load never waits for a store.

With POLYCHAIN_LISTINGS set to a folder, each call's instructions are kept there.
"""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

CORES = ["neoverse-n1", "neoverse-v2"]
BEGIN, END = "hint #126", "hint #127"
# A short call is repeated until the pipeline's start no longer shows.
INSTRUCTIONS = 10_000


def rewritten(instruction: str) -> str:
    """The same work, in a form that llvm-mca times rightly."""
    text = " ".join(instruction.partition("//")[0].split())
    # A target is only an address here.
    text = re.sub(r"\b0x\w+ <.*", "#0", text)
    # The model takes a call for a routine of 100 cycles, but the trace has the routine too.
    opcode, _, operands = text.partition(" ")
    if opcode in ("bl", "blr", "ret"):
        return f"b {operands}" if opcode == "bl" else f"br {operands or 'x30'}"
    # The model makes a store's new address wait for its data, which no core does.
    update = re.search(r"\[(\w+)(?:\], (#\S+)|, (#\S+)\]!)$", text)
    if update and opcode.startswith("st"):
        base, offset = update[1], update[2] or update[3]
        return f"{text[: update.start()]}[{base}]\nadd {base}, {base}, {offset}"
    return text


class Program:
    """A program's instructions, by their addresses as QEMU prints them."""

    def __init__(self, path: str) -> None:
        dump = [
            "llvm-objdump-22",
            "--disassemble",
            "--no-show-raw-insn",
            "--no-print-imm-hex",
            path,
        ]
        lines = subprocess.run(dump, capture_output=True, text=True, check=True).stdout.splitlines()
        parts = (line.partition(":") for line in lines if line.startswith(" "))
        self.path = path
        self.code = {address.strip().zfill(16).encode(): text for address, _, text in parts}

    def calls(self, filters: list[str]) -> Iterator[tuple[str, list[str]]]:
        """Each case's line of output, and the instructions of its second call."""
        marks = {at: rewritten(text) for at, text in self.code.items() if "hint" in text}
        # QEMU 8.1 renamed the first setting.
        settings = {**os.environ, "QEMU_SINGLESTEP": "1", "QEMU_ONE_INSN_PER_TB": "1"}
        command = ["qemu-aarch64", "-cpu", "neoverse-n1", "-d", "exec,nochain"]
        command += [self.path, "trace", *filters]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, env=settings, stdout=pipe, stderr=pipe) as qemu:
            assert qemu.stdout and qemu.stderr
            addresses: list[bytes] = []
            count, is_inside = 0, False
            for line in qemu.stderr:
                if not line.startswith(b"Trace"):
                    sys.stderr.buffer.write(line)
                    continue
                address = line.split(b"/", 2)[1]
                mark = marks.get(address)
                if mark == BEGIN:
                    count += 1
                    addresses, is_inside = [], count % 2 == 0
                elif mark == END and is_inside:
                    is_inside = False
                    texts = {at: rewritten(self.code[at]) for at in set(addresses)}
                    yield qemu.stdout.readline().decode(), [texts[at] for at in addresses]
                elif is_inside:
                    addresses.append(address)
        if qemu.returncode != 0:
            sys.exit(f"{self.path} failed with status {qemu.returncode}")


def cycles(listing: str, core: str) -> float:
    """The cycles of one call among many."""
    repeats = max(1, INSTRUCTIONS // listing.count("\n"))
    command = ["llvm-mca-22", "--mtriple=aarch64", f"--mcpu={core}", "--mattr=+aes,+sha3"]
    command += [f"--iterations={repeats}", "--all-views=false", "--summary-view"]
    report = subprocess.run(command, input=listing, capture_output=True, text=True, check=False)
    total = re.search(r"Total Cycles:\s*(\d+)", report.stdout)
    if report.returncode != 0 or total is None:
        sys.exit(report.stderr)
    return int(total[1]) / repeats


def main(path: str, *filters: str) -> None:
    print("group", "case", "instructions", *CORES, sep="\t")
    for line, instructions in Program(path).calls(list(filters)):
        group, name, items = line.split("\t")
        listing = "".join(f"{instruction}\n" for instruction in instructions)
        if folder := os.environ.get("POLYCHAIN_LISTINGS"):
            Path(folder, re.sub(r"\W+", "-", f"{group} {name}") + ".s").write_text(listing)
        figures = [len(instructions), *(cycles(listing, core) for core in CORES)]
        print(group, name, *(f"{n / int(items):.1f}" for n in figures), sep="\t", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
