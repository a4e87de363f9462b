// A product's own package. Give it to `run` in `packages`, or name this file in ORRERY_PACKAGES.
import { ArgumentError, definePackage, defineType, t } from "orrery";

interface Parcel {
  kilos: number;
  fragile: boolean;
}

const CENTS_PER_KILO = new Map([
  ["DE", 120],
  ["FR", 210],
  ["US", 950],
]);
const FRAGILE_CENTS = 300;

const Parcel = defineType<Parcel>("Parcel", {
  doc: "Something to send. `a + b` packs two together.",
  display: ({ kilos }) => `a parcel of ${kilos} kg`,
  toJSON: (parcel) => parcel,
  copy: (parcel) => ({ ...parcel }),
});

Parcel.field("kilos", { doc: "Its weight.", type: t.float, readOnly: true })
  .field("fragile", { doc: "Whether it needs care, which costs more.", type: t.bool })
  .operator("+", { right: Parcel, returns: Parcel }, (a, b) => ({
    kilos: a.kilos + b.kilos,
    fragile: a.fragile || b.fragile,
  }))
  .method(
    "cents_to",
    { doc: "The price of sending it.", params: [["country", t.str]], returns: t.unsigned },
    ({ kilos, fragile }, country) => {
      const rate = CENTS_PER_KILO.get(country);
      if (rate === undefined)
        throw new ArgumentError("We do not ship there", { position: 0, help: "Check `shipping.COUNTRIES` first." });
      return Math.ceil(kilos) * rate + (fragile ? FRAGILE_CENTS : 0);
    },
  );

export default definePackage("shipping", { doc: "Parcels and what they cost to send." })
  .constant("COUNTRIES", { doc: "Where we ship to.", type: t.list(t.str) }, [...CENTS_PER_KILO.keys()])
  .function("parcel", { doc: "A new parcel.", params: [["kilos", t.float]], returns: Parcel }, (kilos) => {
    if (!(kilos >= 0 && kilos <= 1000)) throw new ArgumentError("A parcel weighs from 0 to 1,000 kg", { position: 0 });
    return { kilos, fragile: false };
  });
