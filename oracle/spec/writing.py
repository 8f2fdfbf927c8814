"""Writing a model as YAML that `document` reads back the same."""

from typing import Any

import msgspec
import yaml

from oracle.spec.convert import Model


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _text(dumper: _Dumper, text: str) -> yaml.Node:
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style="|" if "\n" in text else None)


def _items(dumper: _Dumper, items: Any) -> yaml.Node:
    is_flat = not any(isinstance(item, dict) for item in items)
    return dumper.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=is_flat)


_Dumper.add_representer(str, _text)
_Dumper.add_representer(tuple, _items)
_Dumper.add_representer(list, _items)


def to_yaml(model: Model | dict[str, Any]) -> str:
    return yaml.dump(msgspec.to_builtins(model), Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=120)
