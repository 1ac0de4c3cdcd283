"""What in a newer OpenAPI description would break a caller of an older one."""

TIGHTER_IF_RAISED = ("minimum", "exclusiveMinimum", "minItems", "minLength")
TIGHTER_IF_LOWERED = ("maximum", "exclusiveMaximum", "maxItems", "maxLength")


class Comparison:
    """Requests must still accept all that they did; responses must still hold all that they did."""

    def __init__(self, old, new):
        self.old, self.new, self.seen = old, new, {}

    def breaks(self):
        for path, methods in self.old["paths"].items():
            for method, before in methods.items():
                after = self.new["paths"].get(path, {}).get(method)
                found = ["is gone"] if after is None else self.operation(before, after)
                yield from (f"{method.upper()} {path} {text}" for text in found)

    def operation(self, before, after):
        def as_object(operation):
            parameters = operation.get("parameters", [])
            return {
                "properties": {p["name"]: p["schema"] for p in parameters},
                "required": [p["name"] for p in parameters if p.get("required")],
            }

        yield from self.schema(as_object(before), as_object(after), sent=True)
        yield from self.bodies(
            before.get("requestBody", {}), after.get("requestBody", {}), sent=True
        )
        for status, response in before["responses"].items():
            yield from self.bodies(response, after["responses"].get(status, {}), sent=False)

    def bodies(self, before, after, sent):
        for media_type, body in before.get("content", {}).items():
            if media_type not in after.get("content", {}):
                yield f"no longer has {media_type}"
            else:
                now = after["content"][media_type]
                yield from self.schema(body.get("schema", {}), now.get("schema", {}), sent)

    def schema(self, before, after, sent):
        key = (before.get("$ref"), after.get("$ref"), sent)
        if all(key[:2]):
            if key not in self.seen:
                self.seen[key] = []  # A schema that holds itself is compared once.
                self.seen[key] = self.schema(
                    resolved(before, self.old), resolved(after, self.new), sent
                )
            return self.seen[key]
        olds, news = forms(before, self.old), forms(after, self.new)
        # Each form once sent needs a new one that takes it; the reverse for what is received.
        groups = (
            [[(o, n) for n in news] for o in olds]
            if sent
            else [[(o, n) for o in olds] for n in news]
        )
        return [
            text
            for group in groups
            for text in min((list(self.form(old, new, sent)) for old, new in group), key=len)
        ]

    def form(self, old, new, sent):
        narrow, wide = (old, new) if sent else (new, old)
        if "type" in wide and narrow.get("type") != wide["type"]:
            yield f"changed from {old.get('type')} to {new.get('type')}"
            return
        if sent:
            yield from limits_tightened(old, new)
        for name in set(wide.get("required", ())) - set(narrow.get("required", ())):
            yield f"{name} {'is now required' if sent else 'may now be absent'}"
        inner = {
            name: (schema, new.get("properties", {}).get(name))
            for name, schema in old.get("properties", {}).items()
        }
        inner |= {
            k: (old[k], new.get(k, {}))
            for k in ("items", "additionalProperties")
            if isinstance(old.get(k), dict)
        }
        for name, (before, after) in inner.items():
            found = (
                ["is gone"]
                if after is None
                else self.schema(before, after if after is not True else {}, sent)
            )
            yield from (f"{name} {text}" for text in dict.fromkeys(found))


def limits_tightened(old, new):
    def choices(schema):
        return schema.get("enum", [schema["const"]] if "const" in schema else None)

    if choices(new) is not None and not all(c in choices(new) for c in choices(old) or [object()]):
        yield "takes fewer values"
    for sign, names in ((1, TIGHTER_IF_RAISED), (-1, TIGHTER_IF_LOWERED)):
        for name in names:
            if name in new and (name not in old or sign * (new[name] - old[name]) > 0):
                yield f"has a tighter {name}"
    if old.get("default") not in (None, new.get("default")):
        yield "has another default"


def resolved(schema, description):
    while "$ref" in schema:
        schema = description["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    return schema


def forms(schema, description):
    schema = resolved(schema, description)
    members = schema.get("anyOf") or schema.get("oneOf")
    return (
        [form for member in members for form in forms(member, description)] if members else [schema]
    )
