-- AlterTable
ALTER TABLE "TestResult" ADD COLUMN     "stderr" JSONB;

-- AlterTable
ALTER TABLE "Worker" ADD COLUMN     "workloadMs" INTEGER;
