/**
 * The page may load itself, and images, since tiles can come from any address that the user gives.
 * `socket` is the backend's address, if it has one.
 */
export function contentSecurityPolicy(socket = "'none'"): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self' data: http: https:",
    `connect-src ${socket}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
