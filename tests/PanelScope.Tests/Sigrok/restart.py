"""Restarts a plugin as PulseView does, with a stand-in for sigrokdecode.

The argument is the folder of decoders. For each of two runs this prints the
power-on annotation, and then whether the plugin's child has ended.
"""
import importlib
import subprocess
import sys
import types
from typing import Any

OUTPUT_ANN = 0
SRD_CONF_SAMPLERATE = 1

# A byte on uart's rx line from which a fresh decoder infers a power-on.
FIRST_FRAME = ['FRAME', 0, (0xCC, True)]


class Decoder:
    """The part of sigrokdecode.Decoder that a plugin on uart uses."""

    def register(self, output_type: int) -> int:
        return output_type

    def put(self, start: int, end: int, output: int, annotation: list) -> None:
        _, texts = annotation
        if texts[-1] == 'power-on':
            print(texts[0])


def load_plugin(folder: str) -> Any:
    sys.modules['sigrokdecode'] = types.SimpleNamespace(
        Decoder=Decoder,
        OUTPUT_ANN=OUTPUT_ANN,
        SRD_CONF_SAMPLERATE=SRD_CONF_SAMPLERATE)
    sys.path.insert(0, folder)
    plugin = importlib.import_module('hp34970a').Decoder()
    plugin.options = {}
    return plugin


def decode_one_frame(plugin: Any) -> subprocess.Popen:
    """Returns the child that the plugin started."""
    plugin.metadata(SRD_CONF_SAMPLERATE, 1000000)
    plugin.start()
    plugin.decode(9000, 9058, FIRST_FRAME)
    return plugin.child.process


def print_state(child: subprocess.Popen) -> None:
    print('running' if child.poll() is None else 'ended')


def main() -> None:
    plugin = load_plugin(sys.argv[1])

    first_child = decode_one_frame(plugin)
    plugin.reset()
    print_state(first_child)

    second_child = decode_one_frame(plugin)
    del plugin
    print_state(second_child)


if __name__ == '__main__':
    main()
