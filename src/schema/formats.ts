// The common values of `format`. They refuse nothing by themselves, and only tell the members of a `oneOf` apart, so each
// is a rough likeness that takes linear time.

const DATE = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-]\d\d(?::?\d\d)?)?`;
const BYTE = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const URI = String.raw`[a-z][a-z\d+.-]*:[^\s<>"]*`;

const SOURCES = {
  date: DATE,
  time: TIME,
  "date-time": `${DATE}[T ]${TIME}`,
  duration: String.raw`P(?=.)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?)`,
  "email idn-email": String.raw`[^\s@:]+@[^\s@.]+\.[^\s@]+`,
  hostname: String.raw`(?=.{1,254}$)(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)*(?!\d+\.?$)[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.?`,
  ipv4: String.raw`(?:${BYTE}\.){3}${BYTE}`,
  ipv6: String.raw`(?=.{2,45}$)(?=.*::|(?:.*?:){6})[\da-f]{0,4}(?::[\da-f]{0,4}){2,8}(?:(?:\.${BYTE}){3})?`,
  "uri iri url": URI,
  "uri-reference iri-reference": String.raw`[^\s<>"]*`,
  uuid: String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`,
  "json-pointer": String.raw`(?:/[^]*)?`,
};

export const FORMATS: ReadonlyMap<string, RegExp> = new Map(
  Object.entries(SOURCES).flatMap(([names, source]) => {
    const likeness = new RegExp(`^(?:${source})$`, "i");
    return names.split(" ").map((name) => [name, likeness] as const);
  }),
);
