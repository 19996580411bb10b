declare module 'virtual:engine-worker' {
  const url: string;
  export default url;
}
