-- AlterTable
ALTER TABLE "TestResult" ADD COLUMN     "stderr" JSONB;

-- AlterTable
ALTER TABLE "Worker" ADD COLUMN     "workloadMs" INTEGER;

-- AlterTable
ALTER TABLE "TestSet" ADD COLUMN     "excused" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Attempt" ADD COLUMN     "excused" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Trial" ADD COLUMN     "excused" INTEGER NOT NULL DEFAULT 0;

-- CreateTable
CREATE TABLE "Heartbeat" (
    "id" TEXT NOT NULL,
    "steadySince" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "seenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Heartbeat_pkey" PRIMARY KEY ("id")
);
