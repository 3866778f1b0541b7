/** The page may load itself, and images from `tileHost`. `socket` is the backend's address, if it has one. */
export function contentSecurityPolicy(tileHost: string | null, socket = "'none'"): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    `img-src 'self' data: ${tileHost ?? ''}`.trim(),
    `connect-src ${socket}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
