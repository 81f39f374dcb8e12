export interface WebAddress {
  url: string;
  /** It was written without a scheme, so http may be tried when https does not answer. */
  guessedScheme: boolean;
}

/** Reads an address as people type it. It throws for anything that is not http or https. */
export function parseWebAddress(typed: string): WebAddress {
  const text = typed.trim().replace(/^<(.*)>$/, '$1');
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i.test(text);
  const url = URL.parse(hasScheme ? text : `https://${text.replace(/^\/\//, '')}`);
  if (url && !/^https?:$/.test(url.protocol)) throw new Error(`"${text}" is not an http or https address`);
  const isHost =
    url &&
    (hasScheme ||
      (!url.username && (url.port || /[.[]|^localhost$/.test(url.hostname)) && !/^\d+([/?#]|$)/.test(text)));
  if (!url || !isHost) throw new Error(`"${text}" is not a web address`);
  return { url: url.href, guessedScheme: !hasScheme };
}

export const isWebUrl = (text: string | undefined): text is string =>
  /^https?:$/.test(URL.parse(text ?? '')?.protocol ?? '');
