export type Choices = Record<string, number>;
