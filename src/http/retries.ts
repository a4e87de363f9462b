import type { FastifyRequest } from "fastify";

/**
 * Whether the caller says that an earlier try of this write may have been carried out, its reply being lost. That try
 * would have changed the tag. So if the write has nothing left to change it succeeds in spite of `If-Match`, as RFC 9110
 * section 13.1.1 allows.
 */
export const isRetry = ({ headers }: FastifyRequest): boolean => headers["orrery-retry"] === "true";
