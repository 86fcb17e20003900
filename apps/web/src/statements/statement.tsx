import type { Core, ProblemView } from '@podium/core';
import { fileAddress, PDF_NAME } from '@podium/judge';
import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { writtenIn } from '../problems/languages.tsx';
import { digestOf, shared, TextBlock, withQuery } from '../ui/index.ts';
import { renderForReaders } from './rendering.tsx';

interface Sample {
  name: string;
  input: string;
  answer: string;
}

interface StatementProps {
  slug: string;
  statement: { format: 'markdown' | 'html' | 'pdf'; text: string; language: string };
  fileBase: string;
  samples?: Sample[];
}

/** The address below which the files of a problem's statement in one language are served. */
export function statementFileBase({ slug, statements }: ProblemView, language: string): string {
  return `/problems/${slug}/${language === statements[0].language ? '' : `statements/${language}/`}files`;
}

export function testFilePath(slug: string, test: string, file: 'input' | 'answer'): string {
  return withQuery(`/problems/${slug}/tests/${file}`, { test });
}

function SampleBlock({ slug, sample, number }: { slug: string; sample: Sample; number: number }): VNode {
  const block = (file: 'input' | 'answer', title: string): VNode => {
    // A copy of the part that is shown would be a different test.
    const cut = sample[file].endsWith('…');
    const whole = cut && <a href={testFilePath(slug, sample.name, file)}>Download all of it</a>;
    return <TextBlock title={`${title} ${number}`} text={sample[file]} copy={!cut} actions={whole} />;
  };
  return (
    <div class="sample">
      {block('input', 'Sample input')}
      {sample.answer !== '' && block('answer', 'Sample output')}
    </div>
  );
}

export function Sanitised({ html, language }: { html: string; language?: string }): VNode {
  return <div {...(language && writtenIn(language))} dangerouslySetInnerHTML={{ __html: html }} />;
}

const SharedText = shared(
  ({ rendered, language }: { rendered: { html: string }; language: string }) => (
    <Sanitised html={rendered.html} language={language} />
  ),
  ({ rendered, language }) => `${digestOf(rendered)} ${language}`,
);

function Pdf({ address }: { address: string }): VNode {
  return (
    <>
      <p>
        <a href={address}>Open the statement as a PDF</a>
      </p>
      <iframe class="wide-only" src={`${address}#navpanes=0&view=FitH`} title="The statement" />
    </>
  );
}

/** A statement of any format, with its samples where it asks for them, and the rest at its end. */
export async function showStatement(
  core: Core,
  { slug, statement, fileBase, samples = [] }: StatementProps,
): Promise<VNode> {
  const { format, text, language } = statement;
  const blocks = samples.map((sample, index) => <SampleBlock slug={slug} sample={sample} number={index + 1} />);
  const authored = { text, fileBase, samples: blocks.map((one) => renderToString(one)) };
  const rendered = format === 'pdf' ? null : await renderForReaders(core, { format, ...authored });
  const remaining = blocks.slice(rendered?.samplesUsed);
  return (
    <div class="prose">
      {rendered ? (
        <SharedText rendered={rendered} language={language} />
      ) : (
        <Pdf address={fileAddress(fileBase, PDF_NAME)} />
      )}
      {remaining.length > 0 && <h2>{remaining.length === 1 ? 'Sample' : 'Samples'}</h2>}
      {remaining}
    </div>
  );
}

/** Other Markdown with maths, such as a contest's description. */
export async function showMarkdown(core: Core, text: string): Promise<VNode> {
  const { html } = await renderForReaders(core, { format: 'markdown', text, fileBase: '', samples: [] });
  return (
    <div class="prose">
      <Sanitised html={html} />
    </div>
  );
}
