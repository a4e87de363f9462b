export const EXIT = {
  ok: 0,
  /** A script has errors, failed or is not formatted; or the service, an export or an import failed. */
  failed: 1,
  /** The command line, or a file that it names, cannot be used. */
  usage: 2,
  limit: 3,
  /** A run needs an answer from its host. */
  suspended: 4,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
