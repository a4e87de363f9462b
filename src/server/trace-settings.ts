// Whether OpenTelemetry's standard settings ask for spans.
import type { Environment } from "../http/settings.ts";

export type TraceProtocol = "http/protobuf" | "http/json";

/**
 * Spans are wanted if an OTLP endpoint is given, or the exporter is named. A platform may set these for every program
 * that it runs, so what cannot be done is a `fault` to log, and does not stop start-up.
 */
export function traceSettings(env: Environment): { protocol?: TraceProtocol; fault?: string } {
  const read = (name: string): string | undefined => env[`OTEL_${name}`]?.trim().toLowerCase() || undefined;
  const forTraces = (name: string): string | undefined =>
    read(`EXPORTER_OTLP_TRACES_${name}`) ?? read(`EXPORTER_OTLP_${name}`);
  const exporters = read("TRACES_EXPORTER")?.split(/\s*,\s*/) ?? [forTraces("ENDPOINT") ? "otlp" : "none"];
  if (read("SDK_DISABLED") === "true" || exporters.includes("none")) return {};
  if (!exporters.includes("otlp")) return { fault: "No spans are sent: OTEL_TRACES_EXPORTER must be otlp or none." };
  const protocol = forTraces("PROTOCOL") ?? "http/protobuf";
  if (protocol === "http/protobuf" || protocol === "http/json") return { protocol };
  return { fault: "No spans are sent: OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf or http/json." };
}
