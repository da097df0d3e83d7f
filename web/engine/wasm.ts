/**
 * The one place where Pyodide's options do not serve. It takes the library, the lock file and its
 * own script from us, but always fetches `pyodide.asm.wasm` itself, only once that script has run,
 * with no progress; and if the file is broken it logs a warning and waits for ever.
 */

/**
 * Until `start` ends, answer Pyodide's requests with a download that is already compiling and a
 * library that is being unpacked, and pass on any failure. The two globals are then put back.
 */
export async function withFiles<T>(
  [url, download]: [string, Promise<Response>],
  [libraryUrl, library]: [string, Promise<ArrayBuffer>],
  onArrival: () => void,
  start: () => Promise<T>,
): Promise<T> {
  const type = "application/wasm";
  const typed = download.then((response) =>
    response.headers.get("content-type") === type
      ? response
      : new Response(response.body, { headers: { "content-type": type } }),
  );
  const compiled = WebAssembly.compileStreaming(typed);
  const [fetch, instantiateStreaming] = [self.fetch, WebAssembly.instantiateStreaming];
  try {
    return await new Promise((resolve, reject) => {
      self.fetch = (input, init) => {
        if (String(input) === libraryUrl) return library.then((bytes) => new Response(bytes));
        return String(input) === url ? typed : fetch(input, init);
      };
      WebAssembly.instantiateStreaming = async (_, imports) => {
        const module = await compiled;
        const instance = WebAssembly.instantiate(module, imports);
        instance.catch(reject);
        return { module, instance: await instance };
      };
      Promise.all([compiled, library]).then(onArrival, reject);
      start().then(resolve, reject);
    });
  } finally {
    [self.fetch, WebAssembly.instantiateStreaming] = [fetch, instantiateStreaming];
  }
}
