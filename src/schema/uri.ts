// RFC 3986's rule for a relative reference. An isolate has no `URL`, and an `$id` need not be one.

const PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?]*)?([^?]*)(\?[^]*)?$/i;

function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const segment of path.replace(/(^|\/)\.\.?$/, "$&/").split("/")) {
    if (segment === ".." && kept.at(-1) !== "") kept.pop();
    else if (segment !== "." && segment !== "..") kept.push(segment);
  }
  return kept.join("/");
}

/** Neither has a fragment. */
export function resolveUri(base: string, reference: string): string {
  const [, scheme, authority, path, query = ""] = PARTS.exec(reference)!;
  const [, baseScheme = "", baseAuthority = "", basePath, baseQuery = ""] = PARTS.exec(base)!;
  if (scheme || authority) return (scheme ?? baseScheme) + (authority ?? "") + withoutDots(path) + query;
  if (path === "") return baseScheme + baseAuthority + basePath + (query || baseQuery);
  const folder = baseAuthority && basePath === "" ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
  return baseScheme + baseAuthority + withoutDots(path.startsWith("/") ? path : folder + path) + query;
}

/** What stands before the `#`, and what after it. */
export function splitFragment(uri: string): [address: string, fragment: string] {
  const at = uri.indexOf("#");
  return at < 0 ? [uri, ""] : [uri.slice(0, at), uri.slice(at + 1)];
}
