"""Runs a logic plugin with a stand-in for sigrokdecode as built from git.

Its wait() raises EOFError when the samples run out. The arguments are the
folder of decoders and a JSON file with the input. This prints each annotation
as sigrok-cli does, and "end" at the moment of the EOFError.
"""
import importlib
import json
import sys
import types
from typing import Any, Optional

OUTPUT_ANN = 0
SRD_CONF_SAMPLERATE = 1
UNUSED_PIN = 255


class Decoder:
    """The part of sigrokdecode.Decoder that a logic plugin uses."""

    id = ''

    def load(self, capture: dict) -> None:
        self.capture = capture
        self.next_edge = 0
        self.samplenum = 0

    def register(self, output_type: int) -> int:
        return output_type

    def put(self, start: int, end: int, output: int, annotation: list) -> None:
        _, texts = annotation
        print('%d-%d %s-1: %s' % (start, end, self.id, texts[0]))

    def wait(self, conditions: Optional[list] = None) -> tuple:
        """Stops at any edge, or sooner if a condition skips fewer samples."""
        edges = self.capture['edges']
        has_edge = self.next_edge < len(edges)
        limit = edges[self.next_edge][0] if has_edge else self.capture['end']
        skips = [term['skip'] for term in conditions or [] if 'skip' in term]
        if skips and self.samplenum + skips[0] < limit:
            self.samplenum += skips[0]
            return self.pins

        self.samplenum = limit
        if not has_edge:
            print('end')
            raise EOFError('no more samples')
        self.pins = self.unpack(edges[self.next_edge][1])
        self.next_edge += 1
        return self.pins

    def unpack(self, levels: int) -> tuple:
        """The levels have a bit for each connected channel."""
        pins = []
        for is_connected in self.capture['connected']:
            if is_connected:
                pins.append(levels & 1)
                levels >>= 1
            else:
                pins.append(UNUSED_PIN)
        return tuple(pins)


def load_plugin(folder: str, capture: dict) -> Any:
    sys.modules['sigrokdecode'] = types.SimpleNamespace(
        Decoder=Decoder,
        OUTPUT_ANN=OUTPUT_ANN,
        SRD_CONF_SAMPLERATE=SRD_CONF_SAMPLERATE)
    sys.path.insert(0, folder)
    plugin = importlib.import_module(capture['id']).Decoder()
    plugin.options = capture['options']
    plugin.load(capture)
    return plugin


def main() -> None:
    with open(sys.argv[2]) as file:
        capture = json.load(file)
    plugin = load_plugin(sys.argv[1], capture)
    plugin.metadata(SRD_CONF_SAMPLERATE, capture['rate'])
    plugin.start()
    try:
        plugin.decode()
    except EOFError:
        assert plugin.child is None, 'the child was left running'


if __name__ == '__main__':
    main()
