// The server.

/** The server has declined, and the message says why. */
export class ServerError extends Error {}

/**
 * @param {string} address
 * @param {ShowRequest | EditRequest | HistoryRequest} [body]
 * @returns {Promise<Response>}
 */
async function ask(address, body) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(address, body && { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) {
    throw new ServerError(await response.text());
  }
  return response;
}

/**
 * Returns null while the files are still those of `revision`.
 * @param {string} revision
 * @returns {Promise<PageModel | null>}
 */
export async function model(revision) {
  const response = await ask(`api/model?unless=${revision}`);
  return response.status === 204 ? null : response.json();
}

/**
 * @param {ShowRequest} request
 * @returns {Promise<ShowResponse>}
 */
export async function show(request) {
  return (await ask("api/show", request)).json();
}

/**
 * @param {EditRequest} request
 * @returns {Promise<PageModel>}
 */
export async function edit(request) {
  return (await ask("api/edit", request)).json();
}

/**
 * @param {HistoryRequest} request
 * @returns {Promise<PageModel>}
 */
export async function history(request) {
  return (await ask("api/history", request)).json();
}
