declare module '*.mod' {
  const text: string;
  export default text;
}

declare module '*.dat' {
  const text: string;
  export default text;
}
