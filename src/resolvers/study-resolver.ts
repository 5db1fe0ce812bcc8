import { Lifecycle, scoped } from 'tsyringe';
import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
} from 'type-graphql';
import type { StudyResults as Results } from '../domain/study.js';
import { planJudging } from '../engine/study/judging.js';
import { STUDY_FILES } from '../formats/study-tables.js';
import { PageArgs } from '../schema/connection.js';
import { FileLink } from '../schema/file.js';
import { RunConnection } from '../schema/run.js';
import { StudyResults } from '../schema/study-results.js';
import {
  JudgingArgs,
  StartStudyInput,
  Study,
  StudyConnection,
  StudyCounts,
} from '../schema/study.js';
import { RunService } from '../services/run-service.js';
import { StudyService } from '../services/study-service.js';
import type { Page } from '../storage/page.js';
import type { RunRecord } from '../storage/run-record.js';
import type { StudyRecord } from '../storage/study-store.js';
import type { Context } from './context.js';
import { withoutNulls } from './inputs.js';
import { pageRequest } from './paging.js';
import { following } from './subscription.js';

const studyId = (): ReturnType<typeof Arg> =>
  Arg('id', () => ID, { description: "The study's id." });

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Study)
export class StudyResolver {
  constructor(
    private readonly studyService: StudyService,
    private readonly runService: RunService,
  ) {}

  @Query(() => Study, { nullable: true, description: 'One study, or null if there is none.' })
  study(@studyId() id: string): Promise<StudyRecord | undefined> {
    return this.studyService.find(id);
  }

  @Query(() => StudyConnection, { description: 'All studies, newest first.' })
  studies(@Args() page: PageArgs): Promise<Page<StudyRecord>> {
    return this.studyService.page(pageRequest(page));
  }

  @Mutation(() => Study, {
    description: 'Checks every run of a study, then stores and queues them all.',
  })
  startStudy(
    @Arg('input', { description: 'What to run.' }) input: StartStudyInput,
  ): Promise<StudyRecord> {
    return this.studyService.start(withoutNulls(input));
  }

  @Mutation(() => Study, {
    description: 'Cancels its unfinished runs. The results of the others are kept.',
  })
  cancelStudy(@studyId() id: string): Promise<StudyRecord> {
    return this.studyService.cancel(id);
  }

  @Mutation(() => ID, {
    description: 'Cancels a study if need be, deletes it with its runs, and returns its id.',
  })
  async deleteStudy(@studyId() id: string): Promise<string> {
    await this.studyService.delete(id);
    return id;
  }

  @Subscription(() => Study, {
    description:
      'The study now, and as its runs begin and end, at most four times a second. It completes with the final state.',
    subscribe: following(StudyService),
  })
  studyProgress(@Root() study: StudyRecord, @studyId() _id: string): StudyRecord {
    return study;
  }

  @FieldResolver(() => StudyCounts, { description: 'How far it has got.' })
  counts(@Root() { counts }: StudyRecord): StudyCounts {
    return {
      total: Object.values(counts).reduce((sum, count) => sum + count),
      queued: counts.QUEUED,
      running: counts.RUNNING,
      succeeded: counts.SUCCEEDED,
      failed: counts.FAILED,
      cancelled: counts.CANCELLED,
    };
  }

  @FieldResolver(() => RunConnection, { name: 'runs', description: 'Its runs, newest first.' })
  runsOfStudy(@Root() { id }: StudyRecord, @Args() page: PageArgs): Promise<Page<RunRecord>> {
    return this.runService.page({ studyId: id }, pageRequest(page));
  }

  @FieldResolver(() => [String], { description: 'Those of its runs that have ended, each once.' })
  warnings(@Root() study: StudyRecord): Promise<string[]> {
    return this.studyService.warnings(study);
  }

  @FieldResolver(() => StudyResults, { description: 'What the runs that have ended show.' })
  results(@Root() study: StudyRecord, @Args() judging: JudgingArgs): Promise<Results> {
    return this.studyService.results(study, judging);
  }

  @FieldResolver(() => [FileLink], { description: 'The results as Markdown and CSV.' })
  files(
    @Root() study: StudyRecord,
    @Args() judging: JudgingArgs,
    @Ctx() { baseUrl }: Context,
  ): FileLink[] {
    const settings = Object.entries(planJudging(study, judging));
    const query = new URLSearchParams(
      settings.map(([key, value]) => [key, String(value)] as [string, string]),
    );
    return STUDY_FILES.map(({ name, mediaType }) => ({
      name,
      mediaType,
      url: `${baseUrl}/studies/${study.id}/files/${name}?${query.toString()}`,
    }));
  }
}
