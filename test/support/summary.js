// The reporter of `npm test`: each failure in full as its file ends, then what was skipped, then the counts.
// `npm test -- --reporter=tap` prints everything.
import { Transform } from "node:stream";
import { Parser } from "tap-parser";
import { stringify } from "yaml";

const indented = (text) => text.trimEnd().replace(/^/gm, "    ");

export default class Summary extends Transform {
  #parser = new Parser();
  #passed = 0;
  #failed = 0;
  #skipped = [];

  constructor() {
    super();
    this.#follow(this.#parser, []);
    this.#parser.on("bailout", (reason) => this.#fail(["Bail out"], { reason }));
  }

  /** A test's own result follows those of its parts, and counts only if they do not explain it. */
  #follow(parser, names) {
    let failedBeforeChild;
    parser.on("child", (child) => {
      failedBeforeChild = this.#failed;
      this.#follow(child, [...names, child]);
    });
    parser.on("assert", ({ ok, name, skip, todo, diag }) => {
      const path = [...names.map((test) => test.name), name];
      const hasParts = failedBeforeChild !== undefined;
      if (skip || todo) this.#skipped.push(`${path.join(" > ")}: ${skip || todo}`);
      else if (ok) this.#passed += hasParts ? 0 : 1;
      else if (!hasParts || failedBeforeChild === this.#failed) this.#fail(path, diag);
      failedBeforeChild = undefined;
    });
  }

  #fail(path, details) {
    this.#failed++;
    this.push(`FAILED ${path.join(" > ")}\n${details ? `${indented(stringify(details))}\n` : ""}\n`);
  }

  _transform(chunk, _encoding, done) {
    this.#parser.write(chunk);
    done();
  }

  _flush(done) {
    this.#parser.end();
    if (!this.#parser.ok && this.#failed === 0) this.#fail(["The run ended early"]);
    for (const line of this.#skipped) this.push(`SKIPPED ${line}\n`);
    done(null, `${this.#passed} passed, ${this.#failed} failed\n`);
  }
}
