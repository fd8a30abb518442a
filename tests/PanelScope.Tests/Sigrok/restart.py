"""Restarts a plugin as PulseView does, with a stand-in for sigrokdecode."""
import importlib
import sys
import types


class Decoder:
    options = {}

    def register(self, kind):
        return kind

    def put(self, start, end, output, annotation):
        if annotation[1][-1] == 'power-on':
            print(annotation[1][0])


sys.modules['sigrokdecode'] = types.SimpleNamespace(
    Decoder=Decoder, OUTPUT_ANN=0, SRD_CONF_SAMPLERATE=1)
sys.path.insert(0, sys.argv[1])
plugin = importlib.import_module('hp34970a').Decoder()
plugin.options = {}
for is_last in (False, True):
    plugin.metadata(1, 1000000)
    plugin.start()
    plugin.decode(9000, 9058, ['FRAME', 0, (0xCC, True)])
    process = plugin.child.process
    if is_last:
        del plugin
    else:
        plugin.reset()
    print('running' if process.poll() is None else 'ended')
