/**
 * The words that run a jar or binary.
 * @param {string} [executable]
 */
export function command(executable?: string): string[];
/**
 * Starts a server on free ports. It does not keep this process alive.
 * @param {string[]} words
 * @param {string} key
 * @param {string} folder
 * @returns {Promise<{http: string, https: string, stop: () => void}>}
 */
export function launch([program, ...words]: string[], key: string, folder: string): Promise<{
    http: string;
    https: string;
    stop: () => void;
}>;
