import { Field, InputType, ObjectType } from 'type-graphql';
import { enumType } from './enums.js';

const EncodingEnum = enumType('Encoding', "How a file's bytes are written as a string.", {
  text: 'The text itself.',
  base64: 'Base64, for a gzipped file or one in another character set.',
});

@InputType({ description: 'A file sent inside an operation. Send large ones to `POST /circuits`.' })
export class FileInput {
  @Field({ description: 'Its name. The extension tells the format, or else the content does.' })
  name!: string;

  @Field({ description: 'What it holds.' })
  content!: string;

  @Field(() => EncodingEnum, { nullable: true, description: 'TEXT by default.' })
  encoding?: 'text' | 'base64';
}

@ObjectType('File', { description: 'A file to download over plain HTTP.', simpleResolvers: true })
export class FileLink {
  @Field({ description: 'A name to save it under.' })
  name!: string;

  @Field({ description: 'Its media type.' })
  mediaType!: string;

  @Field({ description: 'Where to get it.' })
  url!: string;
}
