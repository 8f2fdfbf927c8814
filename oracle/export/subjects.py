"""The table and the manifest from which a suite is written."""

from collections.abc import Mapping
from dataclasses import replace

from oracle.check.model.options import Options
from oracle.check.start.subject import Subject, conflicting_choice, language_of
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.lookup import is_shipped, load, shipped_manifests
from oracle.errors import OracleError
from oracle.export.layouts import Layout
from oracle.export.ways import is_built_for, on_rungs
from oracle.spec import Spec, load_spec
from oracle.spec.loading import spoken_as


def adapter_for(spec: Spec, reference: str) -> Implementation:
    """The adapter of that name or path, or else the shipped one of the table that asks least of an implementation."""
    manifests = shipped_manifests()
    if not reference:
        suited = [each for each in manifests if each.spec.partition("@")[0] in spoken_as(spec)]
        if not suited:
            advice = "name its manifest with --adapter, or take rows from `intoracle cases --expected`"
            raise OracleError(f"no shipped adapter has a harness for {spec.name}; {advice}")
        reference = min(suited, key=lambda each: (not each.is_generic, bool(each.extends))).name
    is_generic = any(each.is_generic and each.name == reference for each in manifests)
    variants = load(f"{reference}=COMMAND" if is_generic else reference)
    built = [each for each in variants if is_built_for(each.manifest.built_for, spec)] or variants
    found = next((each for each in built if each.manifest.spec == spec.name), built[0])
    its_table = found.manifest.spec
    if is_shipped(reference) and its_table and its_table.partition("@")[0] not in spoken_as(spec):
        raise OracleError(f"{reference} is an adapter for {its_table}, not for {spec.name}")
    return found


def subject_of(
    language: str, adapter: Implementation, layout: Layout, seed: int, settings: Mapping[str, str]
) -> Subject:
    """The adapter on the rungs for which programs are written. It has none of the table's extensions."""
    options = Options(seed=seed, spec=language, settings=settings)
    first = next(on_rungs(adapter, load_spec(language).with_settings(settings), layout))
    if reason := conflicting_choice(first, options):
        raise OracleError(f"{adapter.label} {reason}")
    spec = language_of(first, replace(options, settings={**first.manifest.built_for, **settings}))
    spec = spec.with_libraries(spec.libraries.difference(spec.table.extensions))
    return Subject(first, spec, options, nests=first.manifest.nests)


def dialects_of(adapter: Implementation, spec: Spec) -> list[str]:
    """The other tables that an implementation may turn out to follow, by its rungs or by the flags that it is given."""
    manifest = adapter.manifest
    named = [rung.get("spec") for ladder in manifest.ladders.values() for rung in ladder.rungs.values()]
    by_flags = [each for each in manifest.variants.values() if each.get("flags", manifest.flags) != manifest.flags]
    base = spec.name.partition("@")[0]
    named += [each.get("spec", base) for each in by_flags] + ([base] if any(named) else [])
    return [str(name) for name in dict.fromkeys(named) if name and name != spec.name and name.partition("@")[0] == base]
