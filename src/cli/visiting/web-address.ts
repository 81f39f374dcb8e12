export interface WebAddress {
  url: string;
  /** It was written without a scheme, so http may be tried when https does not answer. */
  guessedScheme: boolean;
}

/** In `localhost:3000`, what follows the colon is a port, so what precedes it is no scheme. */
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;

/** A URL parser also takes an e-mail address, a bare number and any single word for a host. */
function looksLikeHost(text: string, { username, port, hostname }: URL): boolean {
  const isBareNumber = /^\d+([/?#]|$)/.test(text);
  const isMoreThanAWord = port !== '' || /[.[]|^localhost$/.test(hostname);
  return isMoreThanAWord && !username && !isBareNumber;
}

/** Reads an address as people type it. It throws for anything that is not http or https. */
export function parseWebAddress(typed: string): WebAddress {
  const text = typed.trim().replace(/^<(.*)>$/, '$1');
  const hasScheme = SCHEME.test(text);
  const url = URL.parse(hasScheme ? text : `https://${text.replace(/^\/\//, '')}`);
  if (url && !/^https?:$/.test(url.protocol)) throw new Error(`"${text}" is not an http or https address`);
  const isAddress = url && (hasScheme || looksLikeHost(text, url));
  if (!isAddress) throw new Error(`"${text}" is not a web address`);
  return { url: url.href, guessedScheme: !hasScheme };
}

export const isWebUrl = (text: string | undefined): text is string =>
  /^https?:$/.test(URL.parse(text ?? '')?.protocol ?? '');

export const withHttp = (url: string): string => url.replace(/^https:/, 'http:');
