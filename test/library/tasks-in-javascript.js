// The cookbook's tasks as one would write them for Node, to measure its scripts against.
import net from "node:net";
import util from "node:util";

export const IN_JAVASCRIPT = {
  "spend-tiers"(self) {
    const spend = self.lines.reduce((sum, line) => sum + line.price * line.quantity, 0);
    const percent = self.discount_code ? 0 : spend >= 100 ? 20 : spend >= 50 ? 15 : spend >= 30 ? 10 : 0;
    return { percent, total: +(spend * (1 - percent / 100)).toFixed(2) };
  },
  "cheapest-half-off"(self) {
    const units = self.lines.flatMap((line) => Array(line.quantity).fill(line.price)).sort((a, b) => a - b);
    return units.slice(0, Math.floor(units.length / 2)).reduce((a, b) => a + b, 0) / 2;
  },
  "billable-weight"(self) {
    const pounds = Math.ceil(Math.max(self.weight, (self.length * self.width * self.height) / 139));
    return { pounds, price: 4.5 + 0.75 * pounds };
  },
  "loan-payment"(self) {
    const rate = self.rate_percent / 1200;
    const months = self.years * 12;
    return +(rate ? (self.principal * rate) / (1 - (1 + rate) ** -months) : self.principal / months).toFixed(2);
  },
  "money-text"(self) {
    const options = { minimumFractionDigits: 2, maximumFractionDigits: 2 };
    return self.amounts.map(Number).map((n) => ({
      us: n.toLocaleString("en-US", { style: "currency", currency: "USD", currencySign: "accounting" }),
      de: n.toLocaleString("de-DE", options),
    }));
  },
  "email-domain"(self) {
    return (
      self.user.email_verified &&
      ["example.com", "example.org"].includes(self.user.email.split("@").at(-1).toLowerCase())
    );
  },
  "semver-gate"(self) {
    return self.version.localeCompare(self.minimum, "en", { numeric: true }) >= 0;
  },
  "cidr-target"(self) {
    const list = new net.BlockList();
    const family = (address) => `ipv${net.isIP(address)}`;
    for (const [address, bits] of self.ranges.map((range) => range.split("/")))
      list.addSubnet(address, +bits, family(address));
    return self.ips.filter((address) => list.check(address, family(address)));
  },
  "validation-messages"(self) {
    const form = self.new;
    const errors = [];
    if (form.commit < self.old.commit) errors.push("Commit cannot fall");
    if (form.days > form.balance && !form.accepted) errors.push("Accept the terms");
    if (form.state === "CA" && !/^[A-Za-z]\d{7}$/.test(form.licence)) errors.push("Bad licence");
    return errors;
  },
  "append-only"(self) {
    return {
      selector: util.isDeepStrictEqual(self.new.selector, self.old.selector),
      hosts: self.old.hosts.every((name) => self.new.hosts.includes(name)),
      ports: new Set(self.new.ports.map((port) => port.name)).size === self.new.ports.length,
    };
  },
  "group-sum"(self) {
    const totals = {};
    for (const row of self.rows) totals[row.region] = +((totals[row.region] ?? 0) + row.amount).toFixed(2);
    return totals;
  },
  "group-values"(self) {
    const groups = {};
    for (const row of self.rows) (groups[row.id] ??= []).push(row.value);
    return groups;
  },
  "summary-stats"(self) {
    const scores = self.rows.map((row) => row.score).filter((score) => score != null);
    return { min: Math.min(...scores), max: Math.max(...scores), avg: scores.reduce((a, b) => a + b) / scores.length };
  },
  "flatten-keys"(self) {
    const flat = {};
    const walk = (from, prefix) => {
      for (const [key, value] of Object.entries(from)) {
        if (value?.constructor === Object) walk(value, `${prefix}${key}.`);
        else flat[prefix + key] = value;
      }
    };
    walk(self.event, "");
    return flat;
  },
  "compare-datasets"(self) {
    const before = new Map(self.before.map((row) => [row.id, row]));
    const after = new Map(self.after.map((row) => [row.id, row]));
    const ids = (rows, test) => rows.filter(test).map((row) => row.id);
    return {
      added: ids(self.after, (row) => !before.has(row.id)),
      removed: ids(self.before, (row) => !after.has(row.id)),
      changed: ids(self.after, (row) => before.has(row.id) && !util.isDeepStrictEqual(before.get(row.id), row)),
    };
  },
  "phone-format"(self) {
    const digits = self.phone.replace(/\D/g, "");
    return digits.replace(/^1?(\d{3})(\d{3})(\d{4})$/, "($1) $2-$3");
  },
  slug(self) {
    return self.title
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      .join("-");
  },
  "query-string"(self) {
    const { hostname, searchParams } = new URL(self.url);
    return {
      host: hostname,
      query: Object.fromEntries([...searchParams.keys()].map((key) => [key, searchParams.getAll(key)])),
    };
  },
  "date-formats"(self) {
    return self.dates.map((date) => {
      if (typeof date === "number") return new Date(date * 1000).toISOString().slice(0, 10);
      return new Date(date.includes("/") ? `${date} UTC` : date).toISOString().slice(0, 10);
    });
  },
  "sla-business-hours"(self) {
    const clock = new Intl.DateTimeFormat("en-GB", { timeZone: self.zone, weekday: "short", hour: "numeric" });
    let minutes = 0;
    for (let at = Date.parse(self.opened); at < Date.parse(self.closed); at += 60000) {
      const [day, hour] = clock.format(at).split(/\W+/);
      if (day[0] !== "S" && hour >= 9 && hour < 17) minutes++;
    }
    return minutes;
  },
};
