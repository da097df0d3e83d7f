"""Scripts that look at what the page keeps for a return visit, in any browser."""

RESTORED = "performance.getEntriesByName('midband:restored').length > 0"
_CACHE = "await caches.open(`midband-worked-out ${new URL('.', location.href)}`)"


def kept(name):
    """An expression for the promise of a kept file's size, or of 0."""
    return f"""(async () => {{ const cache = {_CACHE};
      const key = (await cache.keys()).find(({{ url }}) => url.endsWith('/{name}'));
      return key ? (await (await cache.match(key)).blob()).size : 0 }})()"""


def altered(name, change):
    """An expression that changes a kept file's `bytes`, `url` or `headers`. It may `rehash`."""
    return f"""(async () => {{ const cache = {_CACHE};
      let {{ url }} = (await cache.keys()).find(({{ url }}) => url.endsWith('/{name}'));
      const old = await cache.match(url);
      let [bytes, headers] = [new Uint8Array(await old.arrayBuffer()), new Headers(old.headers)];
      const rehash = async () => headers.set('Midband-Sha256',
        new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))
          .reduce((text, byte) => text + byte.toString(16).padStart(2, '0'), ''));
      await cache.delete(url);
      {change};
      await cache.put(url, new Response(bytes, {{ headers }})) }})()"""
